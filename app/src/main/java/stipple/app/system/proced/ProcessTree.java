package stipple.app.system.proced;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Processes as a forest. One whose parent is not among them is a root. */
final class ProcessTree {
    private final Map<Long, ListedProcess> byId = new LinkedHashMap<>();
    private final Map<Long, List<ListedProcess>> children = new HashMap<>();

    /** Siblings keep the order that they have here. */
    ProcessTree(List<ListedProcess> processes) {
        for (ListedProcess process : processes) {
            byId.put(process.pid(), process);
            children.computeIfAbsent(process.parent(), unused -> new ArrayList<>())
                    .add(process);
        }
    }

    /** The depth of every process, with each before its descendants. */
    Map<Long, Integer> depths() {
        Map<Long, Integer> depths = new LinkedHashMap<>();
        for (ListedProcess process : byId.values())
            if (!byId.containsKey(process.parent())) walk(process.pid(), depths);
        // Numbers that were reused while the list was made can form a ring, which has no root.
        for (long pid : byId.keySet()) walk(pid, depths);
        return depths;
    }

    /** The process and all below it. */
    Set<Long> descendants(long pid) {
        Map<Long, Integer> depths = new LinkedHashMap<>();
        walk(pid, depths);
        return new LinkedHashSet<>(depths.keySet());
    }

    /** The process and all above it. */
    Set<Long> ancestors(long pid) {
        Set<Long> found = new LinkedHashSet<>();
        ListedProcess process = byId.get(pid);
        while (process != null && found.add(process.pid())) process = byId.get(process.parent());
        return found;
    }

    private void walk(long root, Map<Long, Integer> depths) {
        Deque<Map.Entry<Long, Integer>> waiting = new ArrayDeque<>(List.of(Map.entry(root, 0)));
        while (!waiting.isEmpty()) {
            Map.Entry<Long, Integer> next = waiting.pop();
            if (depths.putIfAbsent(next.getKey(), next.getValue()) != null) continue;
            List<ListedProcess> below = children.getOrDefault(next.getKey(), List.of());
            for (int i = below.size() - 1; i >= 0; i--)
                waiting.push(Map.entry(below.get(i).pid(), next.getValue() + 1));
        }
    }
}
