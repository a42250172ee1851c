package stipple.core.file.visit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.file.system.FileNames;

/** Files of one name, and the directories that tell them apart. A change costs the same however many there are. */
final class Namesakes {
    /** The files by each run of directories that their own directory ends with, from the empty run on. */
    private final Map<List<String>, Set<String>> byEnding = new HashMap<>();

    /** Returns the files that may be told apart otherwise than before. */
    Set<String> add(String file) {
        int sharedBefore = sharedByAll();
        for (List<String> ending : endingsOf(file))
            byEnding.computeIfAbsent(ending, unused -> new LinkedHashSet<>()).add(file);
        Set<String> affected = affectedBy(file, sharedBefore);
        affected.add(file);
        return affected;
    }

    /** Returns the files that may be told apart otherwise than before. */
    Set<String> remove(String file) {
        int sharedBefore = sharedByAll();
        for (List<String> ending : endingsOf(file)) {
            Set<String> files = byEnding.get(ending);
            if (files != null && files.remove(file) && files.isEmpty()) byEnding.remove(ending);
        }
        return affectedBy(file, sharedBefore);
    }

    boolean isEmpty() {
        return byEnding.isEmpty();
    }

    /** The fewest directories that no other file shares, but at least so many. Stripping leaves out the last ones that all of them share. */
    List<String> distinguishing(String file, boolean strips, long least) {
        int stripped = strips && endingWith(List.of()).size() > 1 ? sharedByAll() : 0;
        long fewest = least;
        List<String> needed = List.of();
        for (List<String> ending : endingsOf(file)) {
            needed = ending;
            if (ending.size() == least && endingWith(ending).size() > 1) fewest = least + stripped + 1;
            if (endingWith(ending).size() <= 1 && ending.size() >= fewest) break;
        }
        return needed.subList(0, Math.max(0, needed.size() - stripped));
    }

    private Set<String> affectedBy(String file, int sharedBefore) {
        if (sharedByAll() != sharedBefore) return new LinkedHashSet<>(endingWith(List.of()));
        Set<String> affected = new LinkedHashSet<>();
        for (List<String> ending : endingsOf(file))
            if (endingWith(ending).size() <= 2) affected.addAll(endingWith(ending));
        return affected;
    }

    private int sharedByAll() {
        Set<String> all = endingWith(List.of());
        if (all.isEmpty()) return 0;
        int shared = 0;
        for (List<String> ending : endingsOf(all.iterator().next()))
            if (endingWith(ending).size() == all.size()) shared = ending.size();
        return shared;
    }

    private Set<String> endingWith(List<String> ending) {
        return byEnding.getOrDefault(ending, Set.of());
    }

    private static List<List<String>> endingsOf(String file) {
        List<String> directories = Arrays.asList(FileNames.parentOf(file).split("/"));
        List<List<String>> endings = new ArrayList<>();
        for (int from = directories.size(); from >= 0; from--)
            endings.add(directories.subList(from, directories.size()));
        return endings;
    }
}
