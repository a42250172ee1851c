package stipple.app.writing.org.entry;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.EntryData;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Reads an entry's properties, the special ones too, and writes its drawer and planning line. */
@Feature("org")
public final class OrgProperties {
    public static final List<String> SPECIAL = List.of(
            "CATEGORY",
            "ALLTAGS",
            "CLOSED",
            "DEADLINE",
            "FILE",
            "ITEM",
            "PRIORITY",
            "SCHEDULED",
            "TAGS",
            "TIMESTAMP",
            "TIMESTAMP_IA",
            "TODO");

    /** Which properties pass down to subtrees in searches: t for all, a list of names, or a regexp. */
    @Defvar
    static final String INHERITANCE = "org-use-property-inheritance";

    /** Properties that all entries inherit, as (NAME . VALUE). */
    @Defvar
    static final String GLOBAL = "org-global-properties";

    private static final Pattern KEYWORD = Pattern.compile("\\b(?:CLOSED|DEADLINE|SCHEDULED):");

    private final Lisp lisp;
    private final OrgText text;
    private final OrgTags tags;
    private final OrgPriorities priorities;
    private final Matching matching;

    OrgProperties(Lisp lisp, OrgText text, OrgTags tags, OrgPriorities priorities, Matching matching) {
        this.lisp = lisp;
        this.text = text;
        this.tags = tags;
        this.priorities = priorities;
        this.matching = matching;
    }

    /** Whether the user has this property pass down. */
    public boolean isInherited(String name) {
        Object rule = lisp.value(INHERITANCE);
        if (rule instanceof Cons) return text.strings(INHERITANCE).stream().anyMatch(name::equalsIgnoreCase);
        return rule instanceof LispString ? matching.matches(rule, LispString.of(name)) : rule != NIL;
    }

    /** FILE, and the CATEGORY of a file that names none, are those of the current buffer. */
    public @Nullable String get(OrgDocument document, long heading, String name, boolean inherit) {
        String key = name.toUpperCase(Locale.ROOT);
        if (SPECIAL.contains(key)) return special(document, heading, key);
        if (!inherit) return document.data(heading).property(name);
        String value = document.inheritedProperty(heading, name);
        if (value != null) return value;
        for (Object global : toList(lisp.value(GLOBAL)))
            if (toText(car(global)).equalsIgnoreCase(name)) return toText(cdr(global));
        return null;
    }

    private @Nullable String special(OrgDocument document, long heading, String key) {
        if (key.equals("CATEGORY")) return category(document, heading);
        if (key.equals("FILE")) return text.fileName();
        if (heading == 0) return null;
        Headline line = document.headline(heading);
        return switch (key) {
            case "ITEM" -> (line.commented() ? "COMMENT " : "") + line.title();
            case "TODO" -> line.todo();
            case "PRIORITY" -> priorities.of(line);
            case "TAGS" -> written(line.tags());
            case "ALLTAGS" -> written(tags.all(document, heading));
            case "TIMESTAMP", "TIMESTAMP_IA" ->
                Stream.concat(
                                document.objects(line.titleBegin(), line.titleEnd()).stream(),
                                document.section(heading).all(OrgKind.TIMESTAMP).stream())
                        .map(node -> node.text("raw-value"))
                        .filter(stamp -> stamp.startsWith(key.equals("TIMESTAMP") ? "<" : "["))
                        .findFirst()
                        .orElse(null);
            default -> document.data(heading).planning().get(key);
        };
    }

    private static @Nullable String written(List<String> tags) {
        return tags.isEmpty() ? null : ":" + String.join(":", tags) + ":";
    }

    private String category(OrgDocument document, long heading) {
        String category = document.inheritedProperty(heading, "CATEGORY");
        if (category == null) category = document.settings().value("CATEGORY");
        if (category != null) return category;
        String file = text.fileName();
        return file == null ? "???" : FileNames.fileNameSansExtension(FileNames.fileNameNondirectory(file));
    }

    public void put(long heading, String name, String value) {
        if (!name.matches("\\S+")) throw LispError.userError("Invalid property name: \"" + name + "\"");
        if (value.contains("\n")) throw LispError.userError("A property's value must be one line");
        EntryData data = text.document().data(heading);
        String line = String.format("%-10s %s", ":" + name + ":", value).stripTrailing();
        if (!data.hasDrawer()) {
            text.insertLines(data.planningEnd(), ":PROPERTIES:\n" + line + "\n:END:");
            return;
        }
        String indent = OrgText.indentOf(text.document().line(data.planningEnd()));
        EntryData.Property old = data.line(name);
        if (old != null) text.replace(old.begin(), old.end(), indent + line);
        else text.insertAt(text.document().lineStart(data.end() - 1), indent + line + "\n");
    }

    /** Takes away a property, and the drawer if that empties it. */
    public boolean remove(long heading, String name) {
        EntryData data = text.document().data(heading);
        List<EntryData.Property> doomed = new ArrayList<>(data.properties());
        doomed.removeIf(property ->
                !property.name().equalsIgnoreCase(name) && !property.name().equalsIgnoreCase(name + "+"));
        Collections.reverse(doomed);
        if (doomed.isEmpty()) return false;
        if (doomed.size() == data.properties().size()) text.delete(data.planningEnd(), data.end());
        else for (EntryData.Property property : doomed) text.delete(property.begin(), property.end() + 1);
        return true;
    }

    /** Puts a timestamp first on the planning line, after SCHEDULED, DEADLINE or CLOSED; or for null takes that one away. */
    public void plan(long heading, String keyword, @Nullable String stamp) {
        EntryData data = text.document().data(heading);
        long begin = data.begin();
        if (data.planningEnd() == begin) {
            if (stamp != null) text.insertLines(begin, keyword + ": " + stamp);
            return;
        }
        String line = text.document().line(begin);
        int old = line.indexOf(keyword + ":");
        if (old >= 0) {
            Matcher next = KEYWORD.matcher(line);
            int end = next.find(old + keyword.length()) ? next.start() : line.length();
            text.delete(
                    begin
                            + line.codePointCount(
                                    0,
                                    end == line.length()
                                            ? line.substring(0, old)
                                                    .stripTrailing()
                                                    .length()
                                            : old),
                    begin + line.codePointCount(0, end));
        }
        String rest = text.document().line(begin);
        if (stamp != null)
            text.insertAt(
                    begin + OrgText.indentOf(rest).length(),
                    (rest.isEmpty() ? OrgText.indentOf(line) : "") + keyword + ": " + stamp
                            + (rest.isBlank() ? "" : " "));
        else if (rest.isBlank()) text.delete(begin - 1, text.document().lineEnd(begin));
    }
}
