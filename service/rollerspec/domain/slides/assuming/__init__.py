"""What a slide takes for the inputs that are left out, and whether its pass holds at their cautious values."""
