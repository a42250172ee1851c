package stipple.app.develop.html;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;

/** The pages that list a tree's files, its definitions and their uses. */
final class IndexPages {
    private final SourceTrees.Scanned tree;
    private final SiteLinks links;

    IndexPages(SourceTrees.Scanned tree) {
        this.tree = tree;
        links = tree.links();
    }

    /** The content of each page, by its name without extension. */
    Map<String, StringBuilder> contents() {
        Map<String, StringBuilder> pages = new LinkedHashMap<>();
        StringBuilder files = new StringBuilder("<h1>Files</h1>\n<ul>\n");
        for (String file : tree.texts())
            files.append("<li>").append(Markup.link(links.url(file), file)).append("</li>\n");
        for (String file : tree.others())
            files.append("<li>").append(Markup.link(Markup.urlPart(file), file)).append("</li>\n");
        pages.put(links.indexName, files.append("</ul>\n"));
        pages.put(
                links.instancesName,
                new StringBuilder("<p>" + Markup.link(links.url(links.indexName), "Index") + "</p>\n"));
        addList(
                pages,
                links.indexName,
                "Definitions",
                name -> links.definitions().getOrDefault(name, Set.of()),
                links.instancesName,
                "uses");
        addList(pages, links.instancesName, "Uses", links::usesOf, links.indexName, "definitions");
        return pages;
    }

    private void addList(
            Map<String, StringBuilder> pages,
            String list,
            String heading,
            Function<String, Set<SiteLinks.Spot>> spots,
            String otherList,
            String otherLabel) {
        Map<String, StringJoiner> parts = new TreeMap<>();
        for (String name : links.definitions().keySet()) {
            StringJoiner entries = parts.computeIfAbsent(
                    links.pageOf(list, name),
                    unused -> new StringJoiner("\n", "<h1>" + heading + "</h1>\n<dl>\n", "\n</dl>\n"));
            entries.add("<dt id=\"%1$s\"><b>%1$s</b> (%2$s)</dt>"
                    .formatted(Markup.quote(name), Markup.link(links.entryUrl(otherList, name), otherLabel)));
            for (SiteLinks.Spot spot : spots.apply(name))
                entries.add("<dd>" + Markup.link(links.url(name, spot), spot.file() + ":" + spot.line()) + "</dd>");
        }
        StringBuilder main = Objects.requireNonNull(pages.get(list));
        parts.forEach((page, entries) -> {
            pages.computeIfAbsent(page, unused -> new StringBuilder()).append(entries);
            if (!page.equals(list))
                main.append(Markup.link(links.url(page), page.substring(list.length() + 1)))
                        .append('\n');
        });
    }
}
