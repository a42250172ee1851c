package stipple.app.writing.org.todo;

import static stipple.app.writing.org.entry.OrgPriorities_Calls.orgPriority;
import static stipple.app.writing.org.todo.Scheduling_Calls.orgDeadline;
import static stipple.app.writing.org.todo.Scheduling_Calls.orgSchedule;
import static stipple.app.writing.org.todo.TodoStates_Calls.orgTodo;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgProperties;
import stipple.app.writing.org.syntax.EntryData;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The commands and Lisp functions for properties. */
@Feature("org")
public final class PropertyCommands {
    /** Functions called with the name and value of a property that has been set. */
    @Defvar
    static final String HOOK = "org-property-changed-functions";

    private final Lisp lisp;
    private final OrgText text;
    private final OrgProperties properties;

    PropertyCommands(Lisp lisp, OrgText text, OrgProperties properties) {
        this.lisp = lisp;
        this.text = text;
        this.properties = properties;
    }

    /**
     * Return the PROPERTY of the entry at POSITION, which may be a marker or nil. With INHERIT, look in the entries over it
     * too; `selective' leaves that to `org-use-property-inheritance'. The value "nil" is nil, unless LITERAL-NIL.
     */
    @Defun
    @Nullable
    String orgEntryGet(Object position, String property, @Opt Object inherit, boolean literalNil) {
        try (Restore back = text.visit(position)) {
            String value = properties.get(
                    text.document(),
                    text.headingOrTop(),
                    property,
                    isSymbol(inherit, "selective") ? properties.isInherited(property) : inherit != NIL);
            return literalNil || !"nil".equals(value) ? value : null;
        }
    }

    /** Return the PROPERTY of this entry, or of the nearest over it that has one. */
    @Defun
    @Nullable
    String orgEntryGetWithInheritance(String property) {
        return PropertyCommands_Calls.orgEntryGet(lisp, NIL, property, T);
    }

    /** Set the PROPERTY of the entry at POSITION to VALUE. TODO, PRIORITY, SCHEDULED and DEADLINE set what they name. */
    @Defun
    void orgEntryPut(Object position, String property, @Nullable String value) {
        String wanted = Objects.toString(value, "");
        Object removal = wanted.isEmpty() ? list(4L) : NIL;
        try (Restore back = text.visit(position)) {
            switch (property) {
                case "TODO" -> orgTodo(lisp, LispString.of(wanted));
                case "PRIORITY" -> orgPriority(lisp, (long) (wanted + " ").charAt(0));
                case "SCHEDULED" -> orgSchedule(lisp, removal, LispString.of(wanted));
                case "DEADLINE" -> orgDeadline(lisp, removal, LispString.of(wanted));
                default -> {
                    if (OrgProperties.SPECIAL.indexOf(property) > 0)
                        throw LispError.error("The " + property + " property cannot be set with `org-entry-put'");
                    properties.put(text.headingOrTop(), property, wanted);
                }
            }
            lisp.runHook(HOOK, LispString.of(property), LispString.of(wanted));
        }
    }

    /** Take PROPERTY from the entry at POSITION, and return t if it was there. */
    @Defun
    boolean orgEntryDelete(Object position, String property) {
        try (Restore back = text.visit(position)) {
            return properties.remove(text.headingOrTop(), property);
        }
    }

    /** Return the properties of the entry at POSITION as an alist. WHICH may be `standard', `special' or one name. */
    @Defun
    Object orgEntryProperties(@Opt Object position, Object which) {
        try (Restore back = text.visit(position)) {
            Set<String> names = new LinkedHashSet<>(List.of("CATEGORY"));
            List<String> drawer = new ArrayList<>(names(text.headingOrTop()));
            Collections.reverse(drawer);
            if (!isSymbol(which, "special"))
                drawer.forEach(name -> names.add(name.toUpperCase(Locale.ROOT).replaceFirst("\\+$", "")));
            if (!isSymbol(which, "standard")) names.addAll(OrgProperties.SPECIAL);
            if (which instanceof LispString) names.removeIf(name -> !name.equalsIgnoreCase(toText(which)));
            Object found = NIL;
            List<String> backward = new ArrayList<>(names);
            Collections.reverse(backward);
            for (String name : backward) {
                String value = properties.get(text.document(), text.headingOrTop(), name, false);
                if (value != null) found = cons(cons(LispString.of(name), LispString.of(value)), found);
            }
            return found;
        }
    }

    private List<String> names(long heading) {
        return text.document().data(heading).properties().stream()
                .map(EntryData.Property::name)
                .toList();
    }

    /** Return the names of the properties that this buffer uses. */
    @Defun
    Object orgBufferPropertyKeys() {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (long heading : text.document().headings()) names.addAll(names(heading));
        return OrgText.values(names);
    }

    /** Return the values that the property KEY has in this buffer. */
    @Defun
    Object orgPropertyValues(String key) {
        return OrgText.values(Arrays.stream(text.document().headings())
                .boxed()
                .flatMap(heading ->
                        Stream.ofNullable(text.document().data(heading).property(key)))
                .distinct()
                .toList());
    }

    /** Return the first heading whose PROPERTY has VALUE, or any value; or nil. */
    @Defun
    Object orgFindProperty(String property, @Nullable String value) {
        for (long heading : text.document().headings()) {
            String found = text.document().data(heading).property(property);
            if (found != null && (value == null || value.equals(found))) return heading;
        }
        return NIL;
    }

    /** Return the category of the entry at point or POSITION. */
    @Defun
    @Nullable
    String orgGetCategory(@Opt Object position) {
        return PropertyCommands_Calls.orgEntryGet(lisp, position, "CATEGORY");
    }

    private List<String> allowed(String property) {
        String all =
                Objects.toString(properties.get(text.document(), text.headingOrTop(), property + "_ALL", true), "");
        return Pattern.compile("\"([^\"]*)\"|\\S+")
                .matcher(all)
                .results()
                .map(word -> word.group(word.group(1) == null ? 0 : 1))
                .toList();
    }

    /** Set this entry's PROPERTY to VALUE, asking for what is nil. PROPERTY_ALL lists the values allowed. */
    @Command(value = "*", keys = "org-mode-map: C-c C-x p")
    void orgSetProperty(@Nullable String property, @Nullable String value) {
        String name = property != null
                ? property
                : toText(completingRead(lisp, "Property: ", PropertyCommands_Calls.orgBufferPropertyKeys(lisp)));
        String old = properties.get(text.document(), text.headingOrTop(), name, false);
        List<String> allowed = allowed(name);
        String wanted = value != null
                ? value
                : toText(completingRead(
                        lisp,
                        name + " value" + (old == null ? "" : " [" + old + "]") + ": ",
                        allowed.isEmpty()
                                ? PropertyCommands_Calls.orgPropertyValues(lisp, name)
                                : OrgText.values(allowed),
                        NIL,
                        bool(!allowed.isEmpty() && !allowed.contains(":ETC")),
                        NIL,
                        NIL,
                        OrgText.value(old)));
        if (!wanted.equals(old)) PropertyCommands_Calls.orgEntryPut(lisp, NIL, name, wanted.strip());
    }

    /** Set how long this entry is expected to take. */
    @Command(value = "*", keys = "org-mode-map: C-c C-x e")
    void orgSetEffort() {
        PropertyCommands_Calls.orgSetProperty(lisp, "Effort", null);
    }

    /** Take PROPERTY from this entry; by default, ask which. */
    @Command("*")
    void orgDeleteProperty(@Nullable String property) {
        PropertyCommands_Calls.orgEntryDelete(
                lisp,
                NIL,
                property != null
                        ? property
                        : toText(completingRead(
                                lisp, "Property: ", OrgText.values(names(text.headingOrTop())), NIL, T)));
    }

    /** Switch the ORDERED property, which has the entries under this one be done in turn. */
    @Command(value = "*", keys = "org-mode-map: C-c C-x o")
    void orgToggleOrderedProperty() {
        if (!properties.remove(text.heading(), "ORDERED")) properties.put(text.heading(), "ORDERED", "t");
    }

    public EntryData.@Nullable Property atPoint() {
        return text.document().data(text.headingOrTop()).properties().stream()
                .filter(property -> property.begin() == text.lineStart())
                .findFirst()
                .orElse(null);
    }

    /** Give the property on this line its next allowed value; with PREVIOUS, the one before. */
    @Command("*")
    void orgPropertyNextAllowedValue(@Opt boolean previous) {
        EntryData.Property property = atPoint();
        if (property == null) throw LispError.userError("Not at a property");
        List<String> allowed = allowed(property.name());
        if (allowed.isEmpty()) throw LispError.userError("Allowed values for this property have not been defined");
        int index = allowed.indexOf(property.value());
        PropertyCommands_Calls.orgEntryPut(
                lisp,
                NIL,
                property.name(),
                allowed.get(Math.floorMod(previous ? Math.max(0, index) - 1 : index + 1, allowed.size())));
    }
}
