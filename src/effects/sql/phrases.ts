// The words for the opaque and elevating acts that more than one kind of statement performs.

export const TOO_DEEP = "runs SQL that is nested too deeply to check";
export const FOREIGN_CODE = "makes the database run code from outside it";
export const DYNAMIC_SQL = "runs SQL that it puts together as it runs";
export const AMBIGUOUS = "runs SQL that servers would read in different ways";
export const SERVER_PROGRAM = "runs a program on the database server";
export const SERVER_SETTINGS = "changes the database server's settings";
export const SERVER_CONTROL = "changes how the database server runs";
export const OTHER_SESSIONS = "stops the work of other database sessions";
export const UNPARSED = "runs SQL that could not be parsed";
