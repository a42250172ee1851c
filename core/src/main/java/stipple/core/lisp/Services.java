package stipple.core.lisp;

import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One instance of each class for each editor, made on first use. A constructor's parameters are services too. */
final class Services {
    private final Map<Class<?>, Object> instances = new HashMap<>();

    <S> void provide(Class<S> type, S instance) {
        instances.put(type, instance);
    }

    <S> @Nullable S existing(Class<S> type) {
        return type.cast(instances.get(type));
    }

    <S> S get(Class<S> type) {
        Object instance = instances.get(type);
        if (instance == null) {
            instance = create(type);
            instances.put(type, instance);
        }
        return type.cast(instance);
    }

    private Object create(Class<?> type) {
        Constructor<?> constructor = type.getDeclaredConstructors()[0];
        Class<?>[] needs = constructor.getParameterTypes();
        Object[] arguments = new Object[needs.length];
        for (int i = 0; i < needs.length; i++) arguments[i] = get(needs[i]);
        try {
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException failure) throw failure;
            throw new IllegalStateException("Cannot create " + type.getName() + ": " + e.getCause(), e);
        }
    }
}
