package stipple.core.os.local;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Reference;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All extended attributes of an open file, among which Linux keeps access control lists and security labels. Java's own
 * view shows only those named user.*, so this calls the system calls' wrappers inside the JDK. Where they are not as
 * expected, {@link #open} fails, and callers must assume that the file has attributes which they cannot pass on.
 */
final class ExtendedAttributes implements AutoCloseable {
    /** Linux's limit, both for a value and for the list of names. */
    private static final int LARGEST_VALUE = 64 << 10;

    private static final int READ_ONLY = 0;
    private static final Integer NOT_SUPPORTED = 95;
    private static final Map<String, Method> CALLS = findCalls();

    private final int descriptor;

    private ExtendedAttributes(int descriptor) {
        this.descriptor = descriptor;
    }

    /** The file must be readable, and an ordinary file or a directory. */
    static ExtendedAttributes open(Path file) throws IOException {
        return new ExtendedAttributes(number("open", file, READ_ONLY, 0));
    }

    /** The values by name. */
    Map<String, ByteBuffer> read() throws IOException {
        Map<String, ByteBuffer> values = new HashMap<>();
        int listed = listedBytes();
        if (listed == 0) return values;
        ByteBuffer space = ByteBuffer.allocateDirect(LARGEST_VALUE);
        ByteBuffer names = firstBytes(space, number("flistxattr", descriptor, addressOf(space), LARGEST_VALUE));
        for (String name : StandardCharsets.ISO_8859_1.decode(names).toString().split("\0", -1)) {
            if (name.isEmpty()) continue;
            int length = number("fgetxattr", descriptor, bytesOf(name), addressOf(space), LARGEST_VALUE);
            values.put(name, firstBytes(space, length));
        }
        return values;
    }

    void set(String name, ByteBuffer value) throws IOException {
        ByteBuffer space = ByteBuffer.allocateDirect(value.remaining()).put(value.duplicate());
        try {
            call("fsetxattr", null, descriptor, bytesOf(name), addressOf(space), value.remaining());
        } finally {
            Reference.reachabilityFence(space);
        }
    }

    void remove(String name) throws IOException {
        call("fremovexattr", null, descriptor, bytesOf(name));
    }

    @Override
    public void close() throws IOException {
        call("close", null, descriptor);
    }

    private int listedBytes() throws IOException {
        try {
            return number("flistxattr", descriptor, 0L, 0);
        } catch (IOException failure) {
            // A file system that has no attributes says so.
            if (failure.getCause() != null && NOT_SUPPORTED.equals(call("errno", failure.getCause()))) return 0;
            throw failure;
        }
    }

    private static ByteBuffer firstBytes(ByteBuffer space, int count) {
        byte[] bytes = new byte[count];
        space.get(0, bytes);
        return ByteBuffer.wrap(bytes);
    }

    private static byte[] bytesOf(String name) {
        return name.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Object addressOf(ByteBuffer direct) throws IOException {
        return Objects.requireNonNull(call("address", direct));
    }

    private static int number(String name, Object... arguments) throws IOException {
        return (Integer) Objects.requireNonNull(call(name, null, arguments));
    }

    private static @Nullable Object call(String name, @Nullable Object receiver, Object... arguments)
            throws IOException {
        Method method = CALLS.get(name);
        if (method == null) throw new IOException("Extended attributes are out of reach");
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException failure) {
            throw new IOException(Objects.requireNonNull(failure.getCause()).getMessage(), failure.getCause());
        } catch (IllegalAccessException closed) {
            throw new IOException("Extended attributes are out of reach", closed);
        }
    }

    /** Empty on other systems, which keep their access control lists elsewhere. */
    private static Map<String, Method> findCalls() {
        if (!System.getProperty("os.name").equals("Linux")) return Map.of();
        try {
            openPackages("sun.nio.fs", "sun.nio.ch");
            Class<?> system = Class.forName("sun.nio.fs.UnixNativeDispatcher");
            Map<String, Method> calls = new HashMap<>();
            for (Method method : List.of(
                    system.getDeclaredMethod("open", Class.forName("sun.nio.fs.UnixPath"), int.class, int.class),
                    system.getDeclaredMethod("close", int.class),
                    system.getDeclaredMethod("flistxattr", int.class, long.class, int.class),
                    system.getDeclaredMethod("fgetxattr", int.class, byte[].class, long.class, int.class),
                    system.getDeclaredMethod("fsetxattr", int.class, byte[].class, long.class, int.class),
                    system.getDeclaredMethod("fremovexattr", int.class, byte[].class),
                    Class.forName("sun.nio.fs.UnixException").getDeclaredMethod("errno"),
                    Class.forName("sun.nio.ch.DirectBuffer").getDeclaredMethod("address"))) {
                method.setAccessible(true);
                calls.put(method.getName(), method);
            }
            return Map.copyOf(calls);
        } catch (Throwable otherJdk) {
            return Map.of();
        }
    }

    /** Does what --add-opens does, which as an option would slow every start by a twentieth. */
    private static void openPackages(String... packages) throws Throwable {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        Constructor<?> lookupIn =
                (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                                factory.getMethod("getReflectionFactory").invoke(null),
                                MethodHandles.Lookup.class,
                                MethodHandles.Lookup.class.getDeclaredConstructor(Class.class));
        MethodHandle open = ((MethodHandles.Lookup) lookupIn.newInstance(Module.class))
                .findVirtual(
                        Module.class, "implAddOpens", MethodType.methodType(void.class, String.class, Module.class));
        for (String name : packages)
            open.invokeExact(Path.class.getModule(), name, ExtendedAttributes.class.getModule());
    }
}
