package stipple.core.lisp.runtime;

import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;

/**
 * One instance of each class for each editor, made on first use. A constructor's parameters are services too. The
 * build records which class implements a port and what each Lazy stands for, since reflection would load them.
 */
final class Services {
    private final Map<String, Object> instances = new HashMap<>();
    private final Declarations declarations;

    Services(Declarations declarations) {
        this.declarations = declarations;
    }

    <S> void provide(Class<S> type, S instance) {
        instances.put(type.getName(), instance);
    }

    @Nullable
    Object existing(String className) {
        return instances.get(className);
    }

    Object get(String className) {
        Object instance = instances.get(className);
        return instance != null ? instance : get(declarations.classNamed(className));
    }

    <S> S get(Class<S> type) {
        Object instance = instances.get(type.getName());
        if (instance == null) {
            instance = type.isInterface() ? get(adapterOf(type)) : create(type);
            instances.put(type.getName(), instance);
        }
        return type.cast(instance);
    }

    boolean hasAdapter(String port) {
        return !declarations.entries(port).isEmpty();
    }

    private String adapterOf(Class<?> port) {
        List<Declaration> adapters = declarations.entries(port.getName());
        if (adapters.isEmpty()) throw new IllegalStateException("Nothing implements " + port.getName());
        return adapters.get(0).owner();
    }

    private Object create(Class<?> type) {
        Constructor<?> constructor = type.getDeclaredConstructors()[0];
        Class<?>[] needs = constructor.getParameterTypes();
        Object[] arguments = new Object[needs.length];
        List<Declaration> lazy = null;
        for (int i = 0; i < needs.length; i++) {
            if (needs[i] == Lazy.class && lazy == null) lazy = declarations.entries(type.getName());
            arguments[i] = lazy != null && needs[i] == Lazy.class
                    ? new Lazy<>(this, lazy.remove(0).detail(1))
                    : get(needs[i]);
        }
        try {
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException failure) throw failure;
            if (e.getCause() instanceof Error failure) throw failure;
            throw new IllegalStateException("Cannot create " + type.getName() + ": " + e.getCause(), e);
        }
    }
}
