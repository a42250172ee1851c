package stipple.app.system.dired;

import java.util.Arrays;
import java.util.Comparator;

/** The switches of ls that a listing follows. Others are ignored. */
record ListingSwitches(String text) {
    boolean has(char letter) {
        return Arrays.stream(text.split(" ")).anyMatch(word -> !word.startsWith("--") && word.indexOf(letter) > 0);
    }

    boolean shows(String name) {
        if (has('B') && name.endsWith("~")) return false;
        return !name.startsWith(".") || has('a') || (has('A') && !name.equals(".") && !name.equals(".."));
    }

    /** The same, sorted by time if it was not, and else by name. */
    ListingSwitches toggled() {
        return new ListingSwitches(
                has('t') ? text.replaceAll("(^| )(-[a-zA-Z]*)t", "$1$2").replaceAll(" -(?= |$)", "") : text + " -t");
    }

    String orderName() {
        return has('S') ? "size" : has('t') ? "date" : has('X') ? "extension" : "name";
    }

    Comparator<ListedFile> order() {
        Comparator<ListedFile> first = switch (orderName()) {
            case "size" -> Comparator.comparingLong(file -> -file.status().size());
            case "date" -> Comparator.comparing(file -> file.status().modified(), Comparator.reverseOrder());
            case "extension" ->
                Comparator.comparing(file -> file.name().contains(".")
                        ? file.name().substring(file.name().lastIndexOf('.'))
                        : "");
            default ->
                Comparator.comparing(
                        file -> !file.name().equals(".") && !file.name().equals(".."));
        };
        Comparator<ListedFile> order = first.thenComparing(ListedFile::name);
        if (has('r')) order = order.reversed();
        return text.contains("--group-directories-first")
                ? Comparator.comparing((ListedFile file) -> !file.status().isDirectory())
                        .thenComparing(order)
                : order;
    }
}
