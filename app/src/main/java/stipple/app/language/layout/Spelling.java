package stipple.app.language.layout;

import java.util.function.UnaryOperator;

/** Respells a language's peculiar lines as those that a layout knows, such as endif as a brace. It never changes. */
@FunctionalInterface
public interface Spelling {
    /** What stands for a line's code, and the spelling for the line after it. */
    record Respelled(String code, Spelling next) {}

    Respelled read(CodeLine line);

    /** One that needs to remember nothing. It is not asked about lines without code. */
    static Spelling of(UnaryOperator<String> rule) {
        return new Spelling() {
            @Override
            public Respelled read(CodeLine line) {
                return new Respelled(line.code().isEmpty() ? "" : rule.apply(line.code()), this);
            }
        };
    }

    /** The layout, reading lines in this spelling. */
    default Layout before(Layout layout) {
        return new SpelledLayout(this, layout);
    }
}
