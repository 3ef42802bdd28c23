"""Files as people save them: `sheets` reads any table, and `bom` checks the codes in one."""
