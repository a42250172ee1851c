package stipple.app.language.ada.xref;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.xref.AliEntity.Mention;

/** Gathers entities from the cross-reference sections of GNAT's library information (.ali) files. */
final class AliReader {
    private static final Pattern ENTITY =
            Pattern.compile("(\\d{1,9})\\D(\\d{1,9})[*+ ](\"[^\"]+\"|'.'|[^\\s=<{(\\[]+)\\S*");
    private static final Pattern REFERENCE =
            Pattern.compile(" (?:(\\d{1,9})\\|)?(\\d{1,9})(\\D)(?:<[^>]*>)?(\\d{1,9})\\S*");
    private static final Pattern FILE = Pattern.compile("(?:D|X \\d+) (?:\"([^\"]+)\"|(\\S+))");

    /** The kinds of reference at which the entity's name stands in the source. */
    private static final String WRITTEN = "bclmrRsw";

    private final Predicate<String> wanted;
    private final Map<Mention, AliEntity> entities = new LinkedHashMap<>();
    private final List<String> files = new ArrayList<>();
    private String section = "";
    private String file = "";
    private @Nullable AliEntity entity;

    AliReader(Predicate<String> wantedNames) {
        wanted = wantedNames;
    }

    Collection<AliEntity> entities() {
        return entities.values();
    }

    void read(List<String> lines) {
        files.clear();
        section = "";
        entity = null;
        for (String line : lines) {
            Matcher named = FILE.matcher(line);
            if (named.lookingAt()) {
                String name = named.group(1) != null ? named.group(1) : named.group(2);
                if (line.startsWith("D")) files.add(name);
                else section = name;
            } else if (line.startsWith(".")) {
                readReferences(line, 1);
            } else if (!section.isEmpty()) {
                readEntity(line);
            }
        }
    }

    private void readEntity(String line) {
        Matcher head = ENTITY.matcher(line);
        entity = null;
        if (!head.lookingAt() || !wanted.test(head.group(3))) return;
        Mention declaration = Mention.at(section, head.group(1), head.group(2), Mention.DECLARATION);
        entity = entities.computeIfAbsent(declaration, place -> new AliEntity(head.group(3), place, new ArrayList<>()));
        file = section;
        readReferences(line, head.end());
    }

    private void readReferences(String line, int from) {
        if (entity == null) return;
        Matcher reference = REFERENCE.matcher(line).region(from, line.length());
        while (reference.find()) {
            // A file's number holds for the references after it too.
            int number = reference.group(1) == null ? 0 : Integer.parseInt(reference.group(1));
            if (number > 0 && number <= files.size()) file = files.get(number - 1);
            char kind = reference.group(3).charAt(0);
            if (WRITTEN.indexOf(kind) >= 0)
                entity.references().add(Mention.at(file, reference.group(2), reference.group(4), kind));
        }
    }
}
