package stipple.app.language.ada.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.text.Rope;

/** The declarations of units and types in a text, and its compound statements, in the order in which they start. */
public final class AdaOutline {
    private final Rope text;
    private final List<AdaClause> clauses = new ArrayList<>();

    public AdaOutline(Rope text, Runnable poll) {
        this.text = text;
        AdaParser parser = new AdaParser(clause -> {
            if (clause.isUnit() || clause.has("end") || clause.head().isAny("type", "subtype", "with", "accept"))
                clauses.add(clause);
        });
        parser.read(new AdaLexer(text), poll);
        parser.finishAll();
        clauses.sort(Comparator.comparingLong(clause -> clause.first().start()));
    }

    /** The last outline made of a buffer. */
    private static final class Latest {
        @Nullable
        AdaOutline outline;
    }

    public static AdaOutline of(Buffer buffer, Runnable poll) {
        Latest latest = buffer.attachment(Latest.class, unused -> new Latest());
        if (latest.outline == null || latest.outline.text != buffer.rope())
            latest.outline = new AdaOutline(buffer.rope(), poll);
        return latest.outline;
    }

    public List<AdaClause> all(Predicate<AdaClause> wanted) {
        return clauses.stream().filter(wanted).toList();
    }

    /** The innermost of the wanted clauses that holds the position, or ends there. */
    public @Nullable AdaClause around(long position, Predicate<AdaClause> wanted) {
        AdaClause found = null;
        for (AdaClause clause : clauses) {
            if (clause.first().start() > position) break;
            if (position <= clause.last().end() && wanted.test(clause)) found = clause;
        }
        return found;
    }

    /** The units declared directly inside a unit. */
    public List<AdaClause> unitsIn(AdaClause parent) {
        List<AdaClause> units = new ArrayList<>();
        long from = parent.head().end();
        for (AdaClause clause : clauses) {
            if (!clause.isUnit()
                    || clause.first().start() < from
                    || clause.first().start() >= parent.last().end()) continue;
            units.add(clause);
            from = clause.last().end();
        }
        return units;
    }

    /** Whether a unit's declaration is complete in itself, and has no separate body. */
    public static boolean standsAlone(AdaClause unit) {
        return unit.has("renames") || (unit.has("is") && !unit.has("end") && !unit.has("separate"));
    }

    /** The declaration up to its "is", aspects or semicolon. */
    public String heading(AdaClause unit) {
        long end = unit.last().end();
        for (String key : List.of("is", "with", "renames", ";")) {
            AdaToken token = unit.find(key);
            if (token != null) end = Math.min(end, token.start());
        }
        return text.slice(unit.first().start() - 1, end - 1).toString().strip();
    }

    /** What tells a unit from others of its name: its heading without layout, case or the mode "in". */
    public String profile(AdaClause unit) {
        StringBuilder profile = new StringBuilder();
        AdaLexer lexer = new AdaLexer(Rope.of(heading(unit)));
        for (AdaToken token = lexer.nextCode(); token != null; token = lexer.nextCode())
            if (!token.isAny("in", "overriding", "not", "body", "type"))
                profile.append(token.text().toLowerCase(Locale.ROOT)).append(' ');
        return profile.toString();
    }
}
