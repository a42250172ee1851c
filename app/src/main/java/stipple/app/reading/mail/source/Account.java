package stipple.app.reading.mail.source;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.account.Login;
import stipple.app.reading.mail.account.Security;

/** How to reach a server. The login is asked for at each connection, and may be null. */
public record Account(
        String host, int port, Security security, Supplier<@Nullable Login> login, Runnable loginRefused) {}
