package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.Declaration.Kind;

/** Checks a module's declared keys against one another, and against what it and the modules below it declare. */
final class KeyChecks {
    /** Modifiers, then one character, a character's name or a function key. */
    private static final Pattern EVENT =
            Pattern.compile("((?:[ACHMSs]-)*)(.|NUL|TAB|LFD|RET|ESC|SPC|DEL|<(?:[ACHMSs]-)*[a-z][a-z0-9-]*>)");

    private static final Map<String, String> CONTROL_NAMES =
            Map.of("NUL", "@", "TAB", "i", "LFD", "j", "RET", "m", "ESC", "[");
    private static final String ESCAPE = "C-[";
    /** The binding of this event is a setting. */
    private static final String FOLLOW_LINK = "<follow-link>";

    private final Map<String, Declaration> functions = new HashMap<>();
    private final Map<String, Declaration> variables = new HashMap<>();
    private final Map<Key, Declaration> bindings = new HashMap<>();
    private final Set<String> faults = new TreeSet<>();

    private record Key(String keymap, List<String> events) {}

    private KeyChecks() {}

    static Set<String> faults(List<Declaration> own, List<Declaration> lower) {
        KeyChecks checks = new KeyChecks();
        for (List<Declaration> module : List.of(lower, own)) module.forEach(checks::learn);
        for (Declaration declaration : own) {
            if (declaration.kind() == Kind.KEYMAP) {
                checks.checkParent(declaration);
                checks.checkMenu(declaration);
            }
            if (isBinding(declaration)) checks.checkTargets(declaration);
        }
        checks.bindings.forEach(checks::checkPrefixes);
        return checks.faults;
    }

    private static boolean isBinding(Declaration declaration) {
        return declaration.kind() == Kind.BINDING;
    }

    private static String keymapOf(Declaration binding) {
        return binding.name().substring(0, binding.name().indexOf(' '));
    }

    private void learn(Declaration declaration) {
        if (declaration.kind().isFunction()) functions.put(declaration.name(), declaration);
        if (declaration.kind().isVariable()) variables.put(declaration.name(), declaration);
        if (!isBinding(declaration)) return;
        List<String> events = eventsOf(declaration.detail(0));
        if (events == null) {
            fault(declaration, "is not valid notation");
            return;
        }
        Declaration other = bindings.put(new Key(keymapOf(declaration), events), declaration);
        if (other != null) fault(declaration, "is also bound, as " + other.detail(0) + ", in " + other.owner());
    }

    private void checkParent(Declaration keymap) {
        if (!keymap.detail(0).isEmpty() && !variables.containsKey(keymap.detail(0)))
            faults.add("%s: the parent %s of %s is not declared"
                    .formatted(keymap.owner(), keymap.detail(0), keymap.name()));
    }

    private void checkMenu(Declaration keymap) {
        try {
            for (LispForm menu : FormReader.readAll(keymap.detail(2))) checkItem(keymap, menu);
        } catch (IllegalArgumentException unreadable) {
            faults.add("%s: the menu of %s is not well formed".formatted(keymap.owner(), keymap.name()));
        }
    }

    private void checkItem(Declaration keymap, LispForm item) {
        LispForm action = item.item(1);
        if (item.shape() == LispForm.Shape.LIST && item.item(0).shape() == LispForm.Shape.STRING)
            for (LispForm each : item.items()) checkItem(keymap, each);
        else if (item.shape() == LispForm.Shape.VECTOR
                && action.shape() == LispForm.Shape.ATOM
                && !action.isNil()
                && !isCommand(action.name()))
            faults.add("%s: the menu of %s runs %s, which is not a declared command"
                    .formatted(keymap.owner(), keymap.name(), action.name()));
    }

    /** A keymap that a method makes is a variable with a slot, and that method adds the declared keys. */
    private void checkTargets(Declaration binding) {
        Declaration keymap = variables.get(keymapOf(binding));
        if (keymap == null || (keymap.kind() != Kind.KEYMAP && keymap.slot() < 0)) {
            fault(binding, "is in a keymap that is not declared in Java");
            return;
        }
        boolean holdsAnswers = keymap.kind() == Kind.KEYMAP && keymap.detail(1).equals(Declaration.ANSWERS);
        if (!holdsAnswers && !binding.detail(0).equals(FOLLOW_LINK) && !isCommand(binding.detail(1)))
            fault(binding, "runs " + binding.detail(1) + ", which is not a declared command");
    }

    private void checkPrefixes(Key key, Declaration binding) {
        for (int length = 1; length < key.events().size(); length++) {
            Declaration prefix = bindings.get(new Key(key.keymap(), key.events().subList(0, length)));
            if (prefix != null) fault(binding, "lies under " + prefix.detail(0) + ", which runs " + prefix.detail(1));
        }
    }

    private boolean isCommand(String name) {
        Declaration variable = variables.get(name);
        if (variable != null && variable.isPrefix()) return true;
        Declaration function = functions.get(name);
        for (int hops = 0; function != null && function.kind() == Kind.ALIAS && hops < functions.size(); hops++)
            function = functions.get(function.detail(0));
        return function != null && function.isCommand();
    }

    /** The events as a keymap stores them, so that M-x and ESC x, or TAB and C-i, are equal. Null if it is invalid. */
    private static @Nullable List<String> eventsOf(String notation) {
        List<String> events = new ArrayList<>();
        for (String word : notation.split(" ", -1)) {
            Matcher event = EVENT.matcher(word);
            if (!event.matches()) return null;
            Set<String> modifiers = new TreeSet<>();
            String base = event.group(2);
            boolean isFunctionKey = base.length() > 2 && base.startsWith("<");
            String whole = event.group(1) + (isFunctionKey ? base.substring(1) : "");
            while (whole.matches("[ACHMSs]-.*")) {
                modifiers.add(whole.substring(0, 2));
                whole = whole.substring(2);
            }
            if (isFunctionKey) base = "<" + whole;
            else if (modifiers.remove("M-")) events.add(ESCAPE);
            if (CONTROL_NAMES.containsKey(base) && modifiers.add("C-")) base = CONTROL_NAMES.get(base);
            events.add(String.join("", modifiers) + base);
        }
        return events;
    }

    private void fault(Declaration binding, String what) {
        faults.add("%s: the key %s in %s %s".formatted(binding.owner(), binding.detail(0), keymapOf(binding), what));
    }
}
