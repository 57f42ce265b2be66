export const hasNodeSqlite = !!process.getBuiltinModule?.("node:sqlite")?.StatementSync.prototype.setReturnArrays;
