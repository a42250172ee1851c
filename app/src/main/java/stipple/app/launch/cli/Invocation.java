package stipple.app.launch.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command line, split into what takes effect at start-up and the arguments that run in order. */
final class Invocation {
    private final Map<Option, String> settings = new HashMap<>();
    private final List<String> actions = new ArrayList<>();
    private final List<String> arguments;
    private boolean batch;
    private @Nullable String fault;

    Invocation(String[] arguments) {
        this.arguments = Arrays.asList(arguments);
        boolean inScript = false;
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].equals("--")) {
                actions.addAll(Arrays.asList(arguments).subList(i, arguments.length));
                break;
            }
            int first = i;
            Option option = Option.find(arguments[i]);
            String value = Option.attachedValue(arguments[i]);
            if (option != null && option.takesValue() && value == null && i + 1 < arguments.length)
                value = arguments[++i];
            boolean isSetting = option != null
                    && (option.stage == Option.Stage.STARTUP || (option.stage == Option.Stage.OWN && !inScript));
            if (option != null && isSetting && !option.takesValue() && value != null && option != Option.IN_PLACE)
                fault = option.names()[0] + " takes no value: " + arguments[i];
            if (isSetting && !(option == Option.CHDIR && value == null))
                settings.put(option, value == null ? "" : value);
            else actions.addAll(Arrays.asList(arguments).subList(first, i + 1));
            inScript |= option == Option.SCRIPT;
            batch |= inScript || option == Option.BATCH || option == Option.DUMP_SCREEN || option == Option.HTML;
        }
        batch |= editsFiles();
        if (fault == null) fault = editingFault();
    }

    /** Whether the actions are run in each file, rather than in their turn among the files. */
    boolean editsFiles() {
        return has(Option.IN_PLACE) || has(Option.DIFF) || has(Option.CHECK);
    }

    private @Nullable String editingFault() {
        if (has(Option.BACKUP) && !has(Option.IN_PLACE)) return "--backup needs --in-place";
        if (!editsFiles())
            return !batch && hasAction(Option.FILES_FROM) ? "--files-from needs --in-place, --diff or --check" : null;
        if (settings.getOrDefault(Option.IN_PLACE, "").contains("/")) return "the suffix of --in-place cannot have a /";
        for (Option option : settings.keySet())
            if (option.stage == Option.Stage.OWN && !option.isForEditing())
                return option.names()[0] + " cannot be used with --in-place, --diff or --check";
        return null;
    }

    boolean has(Option option) {
        return settings.containsKey(option);
    }

    @Nullable
    String value(Option option) {
        return settings.get(option);
    }

    /** What is wrong with a start-up option, or null. */
    @Nullable
    String fault() {
        return fault;
    }

    /** Whether the option stands among the actions. */
    boolean hasAction(Option wanted) {
        for (int i = 0; i < actions.size() && !actions.get(i).equals("--"); i++) {
            Option option = Option.find(actions.get(i));
            if (option == wanted) return true;
            if (option != null && option.takesValue() && Option.attachedValue(actions.get(i)) == null) i++;
        }
        return false;
    }

    boolean isBatch() {
        return batch;
    }

    List<String> actions() {
        return actions;
    }

    List<String> arguments() {
        return arguments;
    }

    boolean onlyVisitsFiles() {
        for (String action : actions) if (action.startsWith("-")) return false;
        return !actions.isEmpty();
    }
}
