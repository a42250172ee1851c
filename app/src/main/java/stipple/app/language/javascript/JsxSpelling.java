package stipple.app.language.javascript;

import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Spelling;

/** Reads a JSX element as a list in parentheses, of which each attribute and child is a member. */
record JsxSpelling(boolean inElement, @Nullable JsxSpelling outer) implements Spelling {
    static final JsxSpelling OUTSIDE = new JsxSpelling(false, null);

    @Override
    public Respelled read(CodeLine line) {
        if (line.code().isEmpty() || (outer == null && line.text().indexOf('<') < 0))
            return new Respelled(line.code(), this);
        StringBuilder code = new StringBuilder();
        JsxSpelling open = this;
        for (int i = 0; i < line.code().length(); i++) {
            char c = line.at(i);
            char written = line.text().charAt(i);
            JsxSpelling around = open.outer;
            boolean opens = (c == '(' && written == '<') || (c == '{' && around != null);
            boolean closes = (c == ')' && written == '>') || c == '}';
            code.append(open.inElement && !opens && !closes ? ',' : c);
            if (opens) open = new JsxSpelling(c == '(', open);
            else if (closes && around != null) open = around;
        }
        // A line that starts by ending a tag stands under the start of its element.
        if (inElement
                && (line.at(0) == '>'
                        || line.text().startsWith("</")
                        || line.text().startsWith("/>"))) code.insert(0, ")(");
        if (open.inElement) code.append(',');
        return new Respelled(code.toString(), open);
    }
}
