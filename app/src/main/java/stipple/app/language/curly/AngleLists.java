package stipple.app.language.curly;

import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Scan;

/** Reads the type arguments between a line that ends with an angle bracket and one that starts with it as a list. */
public record AngleLists(int open) implements Spelling {
    public static final AngleLists NONE_OPEN = new AngleLists(0);

    @Override
    public Respelled read(CodeLine line) {
        String code = line.code();
        boolean closes = open > 0 && line.at(0) == '>';
        char before = line.at(code.length() - 2);
        boolean opens = line.last() == '<' && (Scan.isName(before) || before == ':' || code.endsWith("= <"));
        if (closes) code = ")" + code.substring(1);
        if (opens) code = code.substring(0, code.length() - 1) + "(";
        return new Respelled(code, opens == closes ? this : new AngleLists(open + (opens ? 1 : -1)));
    }
}
