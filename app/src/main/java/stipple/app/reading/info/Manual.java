package stipple.app.reading.info;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;

/** The nodes of one manual, in the order of reading, and the names of places within them. */
final class Manual {
    /** The node's first line is line 0. */
    record Place(InfoNode node, int line) {}

    /** Its file, without the ending of a compression; or "dir", or "stipple". */
    final String file;

    final List<InfoNode> nodes = new ArrayList<>();
    private final Map<String, Place> places = new LinkedHashMap<>();

    Manual(String file) {
        this.file = file;
    }

    String name() {
        return FileNames.fileNameNondirectory(file).replaceFirst("\\.info$", "");
    }

    void add(InfoNode node) {
        nodes.add(node);
        anchor(node.name(), node, 0);
    }

    void anchor(String name, InfoNode node, int line) {
        places.putIfAbsent(name, new Place(node, line));
    }

    List<String> placeNames() {
        return List.copyOf(places.keySet());
    }

    @Nullable
    Place find(String name, boolean strictCase) {
        if (strictCase || places.containsKey(name)) return places.get(name);
        for (Map.Entry<String, Place> entry : places.entrySet())
            if (entry.getKey().equalsIgnoreCase(name)) return entry.getValue();
        return null;
    }

    /** Older manuals mark their indexes only by name. */
    List<Span> index() {
        boolean areMarked = nodes.stream().anyMatch(InfoNode::isIndex);
        return nodes.stream()
                .filter(node -> areMarked ? node.isIndex() : node.name().contains("Index"))
                .flatMap(node -> node.links(Span.Kind.MENU).stream())
                .toList();
    }
}
