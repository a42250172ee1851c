package stipple.app.desk.calc.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;

/** What a calculation needs of the editor. */
public interface Surroundings {
    /** Throws if the user has asked to stop. */
    void poll();

    /** The value that is stored in a variable. */
    @Nullable
    Expr variable(String name);

    /** The value of a function that the user has defined, or null. */
    @Nullable
    Expr userFunction(String name, List<Expr> args);

    /** Hears why a call was left as it is. */
    void refused(String reason, Call call);
}
