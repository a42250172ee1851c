package stipple.core.ui.theme;

import static stipple.core.display.FaceFunctions_Calls.customSetFaces;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.SearchPaths_Calls.locateFile;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assqDeleteAll;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.builtin.ListFunctions_Calls.remq;
import static stipple.core.lisp.library.Features_Calls.provide;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.ui.custom.OptionValues_Calls.customSetVariables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.Faces;
import stipple.core.lisp.runtime.Declarations;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.custom.OptionValues;

/** Themes: named sets of faces that can be turned on and off together. */
@Feature("custom")
final class Themes {
    /** The themes that are on, the strongest first. */
    @Defvar
    static final String ENABLED = "custom-enabled-themes";

    /** The directories that load-theme looks in for NAME-theme.el, before load-path and the bundled themes. */
    @Defvar
    static final String LOAD_PATH = "custom-theme-load-path";

    /** The themes that have been declared. */
    @Defvar("(user changed)")
    static final String KNOWN = "custom-known-themes";
    /** Nil makes the variables that a theme is given take their values at once. */
    @Defvar("t")
    static final String WAITS = "custom--inhibit-theme-enable";

    private static final List<String> BUNDLED = List.of("stipple-dark", "stipple-light");
    private static final String SUFFIX = "-theme.el";

    /** The faces and variables of a theme, and the values that those had before it. */
    private record Theme(Map<Symbol, Object> faces, Map<Symbol, Object> variables, Map<Symbol, Object> formerValues) {}

    private final Lisp lisp;
    private final Faces faces;
    private final Prompts prompts;
    private final Lazy<OptionValues> options;
    private final Map<Symbol, Theme> themes = new HashMap<>();

    Themes(Lisp lisp, Faces faces, Prompts prompts, Lazy<OptionValues> options) {
        this.options = options;
        this.lisp = lisp;
        this.faces = faces;
        this.prompts = prompts;
    }

    /** Start the definition of the theme NAME, which custom-theme-set-faces goes on with. DOCUMENTATION describes it. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object deftheme(Symbol name, @Opt Object documentation, Object... properties) {
        Symbol quote = lisp.intern("quote");
        return list(
                lisp.intern("custom-declare-theme"),
                list(quote, name),
                list(quote, lisp.intern(name.name() + "-theme")),
                documentation,
                list(quote, list(properties)));
    }

    /** Make NAME an empty theme. FEATURE, DOCUMENTATION and PROPERTIES become its theme-feature, theme-documentation and theme-properties. */
    @Defun
    void customDeclareTheme(Symbol name, @Opt Object feature, Object documentation, Object properties) {
        lisp.put(name, "theme-feature", feature);
        lisp.put(name, "theme-documentation", documentation);
        lisp.put(name, "theme-properties", properties);
        Themes_Calls.disableTheme(lisp, name);
        if (memq(name, lisp.value(KNOWN)) == NIL) lisp.set(KNOWN, cons(name, lisp.value(KNOWN)));
        themes.put(name, new Theme(new HashMap<>(), new LinkedHashMap<>(), new HashMap<>()));
    }

    /** Return t if NAME is a theme that has been loaded. */
    @Defun
    boolean customThemeP(Object name) {
        return name instanceof Symbol symbol && themes.containsKey(symbol);
    }

    /** Return non-nil if the theme NAME is on. */
    @Defun
    Object customThemeEnabledP(Object name) {
        return memq(name, lisp.value(ENABLED));
    }

    /** Give the theme NAME the faces in ENTRIES, each (FACE SPEC). */
    @Defun
    void customThemeSetFaces(Symbol name, Object... entries) {
        if (isSymbol(name, "user")) {
            customSetFaces(lisp, entries);
            return;
        }
        for (Object entry : entries) require(name).faces.put(toSymbol(car(entry)), cadr(entry));
        if (Themes_Calls.customThemeEnabledP(lisp, name) != NIL) Themes_Calls.enableTheme(lisp, name);
    }

    /** Give the theme NAME the variables in ENTRIES, each (VARIABLE FORM). */
    @Defun
    void customThemeSetVariables(Symbol name, Object... entries) {
        if (isSymbol(name, "user")) {
            customSetVariables(lisp, entries);
            return;
        }
        if (!lisp.isTrue(WAITS)) options.get().setForTheme(entries);
        for (Object entry : entries) require(name).variables.put(toSymbol(car(entry)), cadr(entry));
    }

    /** End the file of the theme NAME. */
    @Defun
    void provideTheme(Symbol name) {
        provide(lisp, lisp.intern(name.name() + "-theme"));
    }

    /** Return the names of the themes that load-theme can find. */
    @Defun
    List<Symbol> customAvailableThemes() {
        Set<String> names = new TreeSet<>(BUNDLED);
        for (String directory : directories()) {
            if (!fileDirectoryP(lisp, directory)) continue;
            for (Object file : toList(toLisp(directoryFiles(lisp, directory))))
                if (toText(file).endsWith(SUFFIX))
                    names.add(toText(file).substring(0, toText(file).length() - SUFFIX.length()));
        }
        return names.stream().map(lisp::intern).toList();
    }

    /** Load the theme NAME and, unless NO-ENABLE, turn it on. The bundled ones are stipple-dark and stipple-light. */
    @Command(reader = "readAvailable")
    boolean loadTheme(Symbol name, @Opt Object unusedNoConfirm, boolean noEnable) {
        Object file = toLisp(locateFile(lisp, name.name() + SUFFIX, directories()));
        if (file != NIL) load(lisp, toText(file), false, true);
        else if (BUNDLED.contains(name.name()))
            lisp.eval(lisp.read("(progn " + Declarations.resource("stipple/themes/" + name.name() + SUFFIX) + "\n)"));
        else throw LispError.error("Unable to find theme file for ‘" + name.name() + "’");
        if (!noEnable) Themes_Calls.enableTheme(lisp, name);
        return true;
    }

    /** Turn on the theme NAME, which has been loaded, over any others. */
    @Command(reader = "readAvailable")
    void enableTheme(Symbol name) {
        Theme theme = require(name);
        Themes_Calls.disableTheme(lisp, name);
        lisp.set(ENABLED, cons(name, lisp.value(ENABLED)));
        theme.faces.forEach((face, spec) ->
                lisp.put(face, Faces.THEMED, cons(list(name, spec), lisp.get(face, Faces.THEMED))));
        theme.variables.forEach((variable, form) -> {
            Object former = lisp.variables().findDefault(variable);
            if (former != null) theme.formerValues.put(variable, former);
            lisp.variables().setDefault(variable, lisp.eval(form));
        });
        faces.changed();
    }

    /** Turn off the theme NAME. */
    @Command(reader = "readEnabled")
    void disableTheme(Symbol name) {
        if (Themes_Calls.customThemeEnabledP(lisp, name) == NIL) return;
        Theme theme = require(name);
        lisp.set(ENABLED, remq(lisp, name, lisp.value(ENABLED)));
        for (Symbol face : theme.faces.keySet())
            lisp.put(face, Faces.THEMED, assqDeleteAll(lisp, name, lisp.get(face, Faces.THEMED)));
        theme.formerValues.forEach(lisp.variables()::setDefault);
        faces.changed();
    }

    List<Object> readAvailable() {
        return read("Load custom theme: ", Themes_Calls.customAvailableThemes(lisp));
    }

    List<Object> readEnabled() {
        return read("Disable custom theme: ", lisp.value(ENABLED));
    }

    private List<Object> read(String prompt, Object names) {
        return List.of(lisp.intern(toText(prompts.completingRead(prompt, names, NIL, T))));
    }

    private List<String> directories() {
        List<String> directories = new ArrayList<>();
        for (Object entry : toList(
                append(lisp, lisp.value(LOAD_PATH), list(lisp.value("user-emacs-directory")), lisp.value("load-path"))))
            if (entry instanceof LispString directory) directories.add(directory.toString());
        return directories;
    }

    private Theme require(Symbol name) {
        Theme theme = themes.get(name);
        if (theme == null) throw LispError.error("Unknown theme ‘" + name.name() + "’");
        return theme;
    }
}
