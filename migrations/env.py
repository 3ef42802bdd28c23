"""Runs migrations on the caller's connection, inside the caller's transaction and lock."""

from alembic import context

from rollerspec.catalog.schema import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    transactional_ddl=True,
    render_as_batch=True,
)
with context.begin_transaction():
    context.run_migrations()
