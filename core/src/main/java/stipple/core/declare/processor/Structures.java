package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stipple.core.declare.processor.LispForm.Shape;

/** Works out which functions the cl-defstruct forms of one library define. */
final class Structures {
    private record Layout(List<String> slots, boolean named) {}

    private final Map<String, Layout> layouts = new HashMap<>();

    /** Slots that are inherited from another library's structure are not known, and their accessors are left out. */
    List<String> functionsOf(LispForm definition) {
        String name = definition.item(1).name();
        List<LispForm> options = definition.item(1).itemsFrom(1);
        Layout layout = layoutOf(definition, options);
        layouts.put(name, layout);

        List<String> functions = new ArrayList<>();
        List<LispForm> constructors =
                options.stream().filter(each -> each.isCall(":constructor")).toList();
        if (constructors.stream().allMatch(each -> each.items().size() > 2)) functions.add("make-" + name);
        for (LispForm constructor : constructors)
            functions.add(constructor.item(1).name());
        if (layout.named()) functions.add(option(options, ":predicate").orElse(name + "-p"));
        functions.add(option(options, ":copier").orElse("copy-" + name));
        functions.removeIf("nil"::equals);
        String prefix = option(options, ":conc-name").orElse(name + "-");
        for (String slot : layout.slots()) functions.add(prefix.equals("nil") ? slot : prefix + slot);
        return functions;
    }

    private Layout layoutOf(LispForm definition, List<LispForm> options) {
        Layout parent = option(options, ":include").map(layouts::get).orElse(null);
        List<String> slots = new ArrayList<>(parent == null ? List.of() : parent.slots());
        for (LispForm slot : definition.itemsFrom(2)) if (slot.shape() != Shape.STRING) slots.add(slot.name());
        boolean isRecord = option(options, ":type").isEmpty();
        return new Layout(slots, option(options, ":named").isPresent() || (parent == null ? isRecord : parent.named()));
    }

    private static Optional<String> option(List<LispForm> options, String keyword) {
        return options.stream()
                .filter(each -> each.name().equals(keyword))
                .findFirst()
                .map(each -> each.item(1).name());
    }
}
