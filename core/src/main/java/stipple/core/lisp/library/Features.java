package stipple.core.lisp.library;

import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.library.Loader_Calls.locateLibrary;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.memq;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Features: providing and requiring them. A built-in library provides its own when it is first used. */
final class Features {
    static final String FEATURES = "features";

    private final Lisp lisp;
    private final Loader loader;
    private final BuiltInLibraries builtIn;
    private final LoadHistory history;
    private final Lazy<AfterLoad> afterLoad;
    /** The features that were required, or provided by a user's code. A package may still take any other's place. */
    private final Set<Symbol> settled = new HashSet<>();

    Features(Lisp lisp, Loader loader, BuiltInLibraries builtIn, LoadHistory history, Lazy<AfterLoad> afterLoad) {
        this.lisp = lisp;
        this.loader = loader;
        this.builtIn = builtIn;
        this.history = history;
        this.afterLoad = afterLoad;
    }

    /** The features that have been provided, newest first. A built-in library's is here once it is used or required. */
    @Defvar
    Object features() {
        Set<String> names = new LinkedHashSet<>(List.of("stipple", "emacs"));
        for (Declaration entry : lisp.declarations().entries(Declaration.PRELOADED)) names.add(entry.detail(1));
        for (String library : lisp.declarations().librariesInUse()) names.addAll(builtIn.featuresOf(library));
        Object features = NIL;
        for (String name : names) features = cons(lisp.intern(name), features);
        lisp.declarations().onFirstUse(this::provideBuiltIn);
        return features;
    }

    /** Return t if FEATURE, and SUBFEATURE if that is given, has been provided. */
    @Defun
    @Primitive
    boolean featurep(Symbol feature, @Opt Object subfeature) {
        return memq(feature, lisp.value(FEATURES)) != NIL
                && (subfeature == NIL || memq(subfeature, lisp.get(feature, "subfeatures")) != NIL);
    }

    /** Announce that FEATURE, with any SUBFEATURES, is loaded. */
    @Defun
    @Primitive
    Object provide(Symbol feature, @Opt Object subfeatures) {
        boolean isNew = add(feature);
        if (subfeatures != NIL) lisp.put(feature, "subfeatures", subfeatures);
        Load load = loader.current();
        if (load != null && load.isBuiltIn()) {
            if (isNew) {
                history.recordBuiltIn(feature.name());
                load.provided().add(feature);
            }
            return feature;
        }
        settled.add(feature);
        history.note("provide", feature);
        if (load != null && lisp.isTrue(Loader.LOAD_FILE_NAME)) load.provided().add(feature);
        else finish(new Load("", List.of(feature)));
        return feature;
    }

    /**
     * Load FEATURE's library, or FILE, unless it has been provided. With NOERROR, return nil if there is none. A file on
     * `load-path' takes the place of a built-in mode or application of its name.
     */
    @Defun
    Object require(Symbol feature, @Nullable String file, boolean noerror) {
        history.note("require", feature);
        String name = feature.name();
        if (featurep(feature, NIL) && (file != null || settled.contains(feature) || !builtIn.isProvided(name)))
            return feature;
        boolean isBuiltIn = builtIn.isProvided(name);
        if (file == null && builtIn.comesFirst(name)) loader.loadBuiltIn(name);
        else if (!load(lisp, file != null ? file : name, noerror, true, false, file == null)) return NIL;
        if (!featurep(feature, NIL) && isBuiltIn) loader.loadBuiltIn(name);
        if (!featurep(feature, NIL)) {
            String asked = file != null ? file : name;
            throw LispError.error("Loading file " + Objects.requireNonNullElse(locateLibrary(lisp, asked), asked)
                    + " failed to provide feature ‘" + feature + "’");
        }
        settled.add(feature);
        return feature;
    }

    /** The part of the library that is Lisp loads only if something waits for the whole. */
    void provideBuiltIn(String library) {
        Load load = new Load(Declaration.fileOf(library));
        for (String name : builtIn.featuresOf(library)) {
            if (loader.isLoadingPackage(name) || !add(lisp.intern(name))) continue;
            history.recordBuiltIn(name);
            load.provided().add(lisp.intern(name));
        }
        if (waitingFor(load).isEmpty()) return;
        for (String file : builtIn.lispOf(library)) loader.loadBundled(file);
        finish(load);
    }

    /** Runs what waited for the load. */
    void finish(Load load) {
        for (Object function : waitingFor(load)) lisp.funcall(function);
    }

    private List<Object> waitingFor(Load load) {
        return lisp.isTrue(AfterLoad.WAITING) ? afterLoad.get().waitingFor(load) : List.of();
    }

    private boolean add(Symbol feature) {
        if (featurep(feature, NIL)) return false;
        lisp.set(FEATURES, cons(feature, lisp.value(FEATURES)));
        return true;
    }
}
