package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.DeclarationIndex;
import stipple.core.declare.Defvar;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.Environment;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Nesting;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Weakness;

/**
 * One editor's Lisp, and Java's way into it. Arguments and values handed to it are converted as a declared function's
 * result is, so a String, an int or a boolean will do. Only {@link #requestQuit} may be called from another thread.
 */
public final class Lisp implements Environment {
    /** Non-nil puts off quitting until it is nil again. */
    @Defvar
    public static final String INHIBIT_QUIT = "inhibit-quit";

    /** Non-nil asks for a quit as soon as `inhibit-quit' is nil. */
    @Defvar
    static final String QUIT_FLAG = "quit-flag";

    private final Services services;
    private final Host host;
    private final Declarations declarations;
    private final Obarray obarray;
    private final Variables variables;
    private final Evaluator evaluator;
    /** Stand-ins that hold the property lists of nil and t, which all editors share. */
    private final Symbol nilTwin = new Symbol("nil");

    private final Symbol tTwin = new Symbol("t");
    private final Symbol quitFlag;
    private @Nullable Nesting nesting;
    private boolean unattended;
    private volatile boolean quitRequested;
    private volatile @Nullable Runnable errand;
    private volatile @Nullable Runnable interruption;

    public Lisp(Host host, List<DeclarationIndex> indexes) {
        this.host = host;
        declarations = new Declarations(this, indexes);
        services = new Services(declarations);
        obarray = new Obarray(declarations);
        variables = new Variables(this);
        evaluator = new Evaluator(this);
        quitFlag = obarray.intern(QUIT_FLAG);
        quitFlag.pendingValue = null;
        quitFlag.value = NIL;
        services.provide(Lisp.class, this);
        services.provide(Environment.class, this);
        services.provide(Host.class, host);
        services.provide(Variables.class, variables);
        services.provide(Evaluator.class, evaluator);
    }

    /** This editor's one instance of the class. It needs a single constructor, whose parameters are services. */
    public <S> S service(Class<S> type) {
        return services.get(type);
    }

    /** The instance, if it has been made or provided. */
    public <S> @Nullable S existingService(Class<S> type) {
        return type.cast(services.existing(type.getName()));
    }

    /** Supplies a service that cannot be constructed, such as a higher layer's implementation of an interface. */
    public <S> void provide(Class<S> type, S instance) {
        services.provide(type, instance);
    }

    public Host host() {
        return host;
    }

    public Declarations declarations() {
        return declarations;
    }

    Libraries libraries() {
        return services.get(Libraries.class);
    }

    UserInterface userInterface() {
        return services.get(UserInterface.class);
    }

    public Signals signals() {
        return services.get(Signals.class);
    }

    Expander expander() {
        return services.get(Expander.class);
    }

    JavaBugs javaBugs() {
        return services.get(JavaBugs.class);
    }

    Nesting nesting() {
        if (nesting == null) nesting = services.get(Nesting.class);
        return nesting;
    }

    public Obarray obarray() {
        return obarray;
    }

    public Variables variables() {
        return variables;
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    @Override
    public Symbol intern(String name) {
        return obarray.intern(name);
    }

    /** The first form in the text. */
    public Object read(String text) {
        return new LispReader(this, LispString.of(text), 0, text.codePointCount(0, text.length())).read();
    }

    /** Evaluates with lexical binding. */
    public Object eval(Object form) {
        return evaluator.eval(form, T);
    }

    public Object call(String function, @Nullable Object... arguments) {
        return funcall(intern(function), arguments);
    }

    @Override
    public Object funcall(Object function, @Nullable Object... arguments) {
        Object[] converted = new Object[arguments.length];
        for (int i = 0; i < converted.length; i++) converted[i] = Conversions.toLisp(arguments[i]);
        return evaluator.apply(function, converted);
    }

    /** Whether the value can be called, as functionp says. */
    public boolean isFunction(Object value) {
        return evaluator.isFunction(value);
    }

    @Override
    public Object value(String variable) {
        return variables.get(intern(variable));
    }

    @Override
    public boolean isTrue(String variable) {
        Object value = variables.find(intern(variable), variables.locals());
        return value != null && value != NIL;
    }

    public long longValue(String variable) {
        return toLong(value(variable));
    }

    public int intValue(String variable) {
        return toInt(value(variable));
    }

    public String textValue(String variable) {
        return toText(value(variable));
    }

    public void set(String variable, @Nullable Object value) {
        variables.set(intern(variable), Conversions.toLisp(value));
    }

    /** Gives the current buffer its own value. */
    public void setLocal(String variable, @Nullable Object value) {
        variables.locals().put(Variables.resolve(intern(variable)), Conversions.toLisp(value));
    }

    /** Binds the variable as let does, until the result is closed. */
    public Restore bind(String variable, @Nullable Object value) {
        int depth = variables.depth();
        variables.bind(intern(variable), Conversions.toLisp(value));
        return () -> variables.unbindTo(depth);
    }

    public Object plist(Symbol symbol) {
        Symbol holder = plistHolder(symbol);
        if (holder.pendingProperties != null) {
            holder.plist = read("(" + holder.pendingProperties + ")");
            holder.pendingProperties = null;
        }
        return holder.plist == null ? NIL : holder.plist;
    }

    public void setPlist(Symbol symbol, Object plist) {
        plistHolder(symbol).pendingProperties = null;
        plistHolder(symbol).plist = plist;
    }

    @Override
    public Object get(Symbol symbol, String property) {
        return Plists.get(plist(symbol), intern(property));
    }

    public void put(Symbol symbol, String property, @Nullable Object value) {
        setPlist(symbol, Plists.put(plist(symbol), intern(property), Conversions.toLisp(value)));
    }

    public void runHook(String hook, @Nullable Object... arguments) {
        if (isTrue(hook)) service(Hooks.class).runHookWithArgs(intern(hook), toArray(list(arguments)));
    }

    @Override
    public String describeError(Object error) {
        return ErrorConditions.describe(this, error);
    }

    @Override
    public HashTable watched(HashTable table) {
        if (table.weakness() != Weakness.NIL) services.get(WeakTables.class).watch(table);
        return table;
    }

    /** Shows the text in the echo area, or in batch on standard error; but not if the editor is unattended. */
    public void message(String text) {
        if (!unattended) call("message", "%s", text);
    }

    /**
     * Whether commands edit files with nobody to watch or answer. Then their reports are left out, and what a user would
     * have noticed, such as the bell or a replacement that finds nothing, is an error.
     */
    public boolean isUnattended() {
        return unattended;
    }

    public void setUnattended(boolean value) {
        unattended = value;
    }

    /** Runs the action, and says whether it ended without signalling this condition. */
    public boolean succeeds(String condition, Runnable action) {
        try {
            action.run();
            return true;
        } catch (LispError error) {
            if (!error.is(this, condition)) throw error;
            return false;
        }
    }

    /** Makes the next {@link #pollQuit} signal quit. */
    public void requestQuit() {
        quitRequested = true;
    }

    /** Has the running command run the action where it could next quit, even if it inhibits that. Any thread may call it. */
    public void interrupt(Runnable action) {
        interruption = action;
        quitRequested = true;
    }

    /** Has the action run at the next {@link #pollQuit}, without asking to quit. Any thread may call it. */
    public synchronized void atNextPoll(Runnable action) {
        errand = action;
    }

    /** As {@link #atNextPoll}, for an action that can be left out: it gives way to any other. */
    public synchronized void offerAtNextPoll(Runnable action) {
        if (errand == null) errand = action;
    }

    private void runErrand() {
        Runnable action = errand;
        errand = null;
        if (action != null) action.run();
    }

    /** Withdraws a request to quit, and says whether there was one. */
    public boolean clearQuit() {
        boolean requested = quitRequested || quitFlag.value != NIL;
        quitFlag.value = NIL;
        quitRequested = false;
        interruption = null;
        return requested;
    }

    @Override
    public void pollQuit() {
        if (errand != null || quitRequested || quitFlag.value != NIL) attend();
    }

    private void attend() {
        if (errand != null) runErrand();
        if (!quitRequested && quitFlag.value == NIL) return;
        Runnable action = interruption;
        if (action != null && clearQuit()) action.run();
        quitRequested = false;
        quitFlag.value = T;
        if (!isTrue(INHIBIT_QUIT)) {
            quitFlag.value = NIL;
            throw LispError.quit();
        }
    }

    private Symbol plistHolder(Symbol symbol) {
        return symbol == NIL ? nilTwin : symbol == T ? tTwin : symbol;
    }
}
