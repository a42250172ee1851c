package stipple.app.language.braces;

/**
 * How a language with braces is laid out.
 *
 * @param offset the columns that a block is indented by
 * @param continuation the columns that the later lines of a statement are indented by
 * @param alignsArguments whether lines in parentheses line up under the first argument
 * @param indentsCases whether case labels stand further in than their switch
 * @param indentsBraces whether a brace on its own line stands further in than the statement that it belongs to
 */
record OldStyle(long offset, long continuation, boolean alignsArguments, boolean indentsCases, boolean indentsBraces) {}
