package stipple.core.lisp.runtime;

import org.jspecify.annotations.Nullable;

/** A service that a constructor names, but that is neither loaded nor made until it is first asked for. */
public final class Lazy<S> {
    private final Services services;
    private final String className;
    private @Nullable S instance;

    Lazy(Services services, String className) {
        this.services = services;
        this.className = className;
    }

    @SuppressWarnings("unchecked")
    public S get() {
        if (instance == null) instance = (S) services.get(className);
        return instance;
    }

    /** For a port: whether any module of this editor implements it. */
    public boolean isAvailable() {
        return ifMade() != null || services.hasAdapter(className);
    }

    /** The service, if anything has needed it yet. */
    @SuppressWarnings("unchecked")
    public @Nullable S ifMade() {
        if (instance == null) instance = (S) services.existing(className);
        return instance;
    }
}
