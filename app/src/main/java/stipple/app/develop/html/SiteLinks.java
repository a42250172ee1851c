package stipple.app.develop.html;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import stipple.app.kit.tags.TagEntry;
import stipple.core.lisp.runtime.Lisp;

/** The definitions in a tree, the uses found so far, and the URLs of both. Files are named relative to the tree. */
final class SiteLinks {
    /** A line of a file. */
    record Spot(String file, long line) {}

    private final Map<String, Set<Spot>> definitions = new TreeMap<>();
    private final Map<String, Set<Spot>> uses = new HashMap<>();
    private final Map<Spot, Set<String>> definedAt = new HashMap<>();
    private final String extension;
    private final boolean split;
    final String indexName;
    final String instancesName;

    /** Takes the tags of the given files under the directory. */
    SiteLinks(Lisp lisp, PageOptions options, List<TagEntry> tags, String directory, Set<String> files) {

        extension = options.namePart(PageOptions.LINK_EXTENSION);
        indexName = options.namePart(PageOptions.INDEX);
        instancesName = options.namePart(PageOptions.INSTANCES);
        split = lisp.isTrue(PageOptions.SPLIT_INDEX);
        for (TagEntry tag : tags) {
            if (!tag.file().startsWith(directory)) continue;
            Spot spot = new Spot(tag.file().substring(directory.length()), tag.line());
            if (!files.contains(spot.file())) continue;
            definitions
                    .computeIfAbsent(tag.name(), unused -> new LinkedHashSet<>())
                    .add(spot);
            definedAt.computeIfAbsent(spot, unused -> new LinkedHashSet<>()).add(tag.name());
        }
    }

    Map<String, Set<Spot>> definitions() {
        return definitions;
    }

    Set<Spot> usesOf(String name) {
        return uses.getOrDefault(name, Set.of());
    }

    Set<String> definedAt(Spot spot) {
        return definedAt.getOrDefault(spot, Set.of());
    }

    /**
     * Notes an occurrence of a defined name, and returns where it leads: a definition to the list of its uses, and a use
     * to the definition, or to the index if several files have one.
     */
    String follow(String name, Spot spot) {
        String top =
                "../".repeat((int) spot.file().chars().filter(c -> c == '/').count());
        if (definedAt(spot).contains(name)) return top + entryUrl(instancesName, name);
        uses.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(spot);
        Set<Spot> defined = definitions.getOrDefault(name, Set.of());
        return top
                + (defined.stream().map(Spot::file).distinct().count() == 1
                        ? url(name, defined.iterator().next())
                        : entryUrl(indexName, name));
    }

    static String anchor(String name, Spot spot) {
        return name + "." + spot.line();
    }

    /** From the top of the tree, as are the other URLs. */
    String url(String page) {
        return Markup.urlPart(page + extension);
    }

    String url(String name, Spot spot) {
        return url(spot.file()) + "#" + Markup.urlPart(anchor(name, spot));
    }

    String entryUrl(String list, String name) {
        return url(pageOf(list, name)) + "#" + Markup.urlPart(name);
    }

    /** The page of a list that holds the name. Split lists have one page for all that starts with no letter or digit. */
    String pageOf(String list, String name) {
        int first = Character.toUpperCase(name.codePointAt(0));
        return split ? list + "." + (Character.isLetterOrDigit(first) ? Character.toString(first) : "_") : list;
    }
}
