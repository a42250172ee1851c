package stipple.tty.device;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * The signals that concern a program on a terminal.
 *
 * <p>The JDK's sun.misc.Signal is reached by reflection, because naming it is a compiler warning that cannot be turned
 * off. JLine's wrapper for it starts java.util.logging, which takes twice as long.
 */
public final class ProcessSignals {
    private static final String SIGNAL = "sun.misc.Signal";
    private static final String HANDLER = "sun.misc.SignalHandler";

    private ProcessSignals() {}

    private record Handler(Runnable action) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
                throws ReflectiveOperationException {
            if (method.getDeclaringClass() == Object.class) return method.invoke(action, arguments);
            action.run();
            return null;
        }
    }

    /** Runs the action on a thread of its own whenever the signal, such as "WINCH", arrives. */
    public static void handle(String name, Runnable action) {
        try {
            Class<?>[] interfaces = {Class.forName(HANDLER)};
            install(
                    name,
                    Proxy.newProxyInstance(ProcessSignals.class.getClassLoader(), interfaces, new Handler(action)));
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot handle SIG" + name, failure);
        }
    }

    /**
     * Stops the whole job, as the terminal's suspend key would, and returns when the shell continues it. With no job
     * control the system ignores the request. Returns false if it could not be made, as at a limit on processes.
     */
    public static boolean stopJob() {
        try {
            Object handler =
                    install("TSTP", Class.forName(HANDLER).getField("SIG_DFL").get(null));
            try {
                // The child is in the job too, so it ends only after the job is continued.
                new ProcessBuilder("/bin/sh", "-c", "kill -TSTP 0").start().waitFor();
            } finally {
                install("TSTP", handler);
            }
        } catch (IOException | OutOfMemoryError atTheLimit) {
            return false;
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot suspend", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    /** Returns the handler that was there before. */
    private static Object install(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName(SIGNAL);
        return signal.getMethod("handle", signal, Class.forName(HANDLER))
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }
}
