package stipple.app.language.ada.edit;

import java.util.List;
import java.util.regex.Pattern;
import stipple.app.language.ada.syntax.AdaClause;
import stipple.app.language.ada.syntax.AdaOutline;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.text.Rope;

/** Writes the bodies that a spec calls for, unindented, with statements that compile and do nothing useful. */
final class AdaBodyText {
    private final AdaOutline outline;
    private final Rope source;

    AdaBodyText(AdaOutline outline, Rope source) {
        this.outline = outline;
        this.source = source;
    }

    /** The unit's body, or an empty string if it can have none. */
    String of(AdaClause unit) {
        return of(unit, outline.unitsIn(unit));
    }

    private String of(AdaClause unit, List<AdaClause> members) {
        if (AdaOutline.standsAlone(unit) || isImported(unit)) return "";
        String name = unit.name();
        String end = "end " + name + ";\n";
        return switch (unit.head().key()) {
            case "procedure" -> heading(unit) + "begin\nnull;\n" + end;
            case "function" ->
                heading(unit) + "begin\nreturn raise Program_Error with \"" + name.replace("\"", "")
                        + " is not implemented\";\n" + end;
            case "entry" -> outline.heading(unit) + " when True is\nbegin\nnull;\n" + end;
            case "task" -> "task body " + name + " is\nbegin\nnull;\n" + end;
            default -> unit.head().key() + " body " + name + " is\n\n" + bodiesOf(members) + end;
        };
    }

    private String bodiesOf(List<AdaClause> members) {
        StringBuilder text = new StringBuilder();
        for (AdaClause member : members) {
            String body = of(member);
            boolean needless =
                    member.head().is("package") && outline.unitsIn(member).isEmpty();
            if (!body.isEmpty() && !needless) text.append(body).append('\n');
        }
        return text.toString();
    }

    private String heading(AdaClause unit) {
        String heading = outline.heading(unit);
        return heading + (heading.contains("\n") ? "\nis\n" : " is\n");
    }

    private boolean isImported(AdaClause unit) {
        if (!unit.isSubprogram()) return false;
        AdaToken aspects = unit.find("with");
        if (aspects != null
                && Pattern.compile("(?i)\\bImport\\b")
                        .matcher(source.slice(aspects.end() - 1, unit.last().end() - 1)
                                .toString())
                        .find()) return true;
        String pragma = "(?im)^\\s*pragma\\s+Import\\s*\\([^,]*,\\s*(?:Entity\\s*=>\\s*)?" + Pattern.quote(unit.name())
                + "\\s*[,)]";
        return Pattern.compile(pragma).matcher(source.toString()).find();
    }
}
