package stipple.app.reading.mail.gnus;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.account.AuthSource;
import stipple.app.reading.mail.account.Login;
import stipple.app.reading.mail.account.MailLinks;
import stipple.app.reading.mail.account.Security;
import stipple.app.reading.mail.source.Account;
import stipple.app.reading.mail.source.FeedSource;
import stipple.app.reading.mail.source.ImapSource;
import stipple.app.reading.mail.source.MaildirSource;
import stipple.app.reading.mail.source.MboxSource;
import stipple.app.reading.mail.source.NewsSource;
import stipple.app.reading.mail.source.Records;
import stipple.app.reading.mail.source.Source;
import stipple.app.reading.mail.source.Store;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;

/** Makes servers from the user's settings. */
@Feature("gnus")
final class Servers {
    /** The main server, as (BACK-END NAME (VARIABLE VALUE)...). BACK-END is nnimap, nntp, nnmaildir, nnmbox, nnrss or nnnil. */
    @Defvar
    static final String METHOD = "gnus-select-method";

    /** More servers, each as in `gnus-select-method'. */
    @Defvar
    static final String SECONDARY = "gnus-secondary-select-methods";

    /** Feeds, as a list of (NAME ADDRESS). An address is a URL or a file's name. */
    @Defvar
    static final String FEEDS = "nnrss-group-alist";

    /** The folder, on this machine, for subscriptions, marks and the cache. */
    @Defvar("\"~/.emacs.d/gnus/\"")
    static final String DIRECTORY = "gnus-directory";

    /** False while nothing may use the network. */
    final AtomicBoolean plugged = new AtomicBoolean(true);

    final Map<String, String> feeds = new ConcurrentSkipListMap<>();

    private final Lisp lisp;
    private final FileNames names;
    private final FileSystems anyFiles;
    private final FileSystem files;
    private final AuthSource passwords;
    private final MailLinks links;
    private final Lazy<FeedFetching> fetching;
    private final Map<String, Server> open = new LinkedHashMap<>();

    Servers(
            Lisp lisp,
            FileNames names,
            FileSystems anyFiles,
            BackEnds backEnds,
            AuthSource passwords,
            MailLinks links,
            Lazy<FeedFetching> fetching) {
        this.lisp = lisp;
        this.names = names;
        this.anyFiles = anyFiles;
        this.files = backEnds.local().files();
        this.passwords = passwords;
        this.links = links;
        this.fetching = fetching;
    }

    /** The servers that the settings name, the main one first. */
    List<Server> configured() {
        List<Object> methods = new ArrayList<>(toList(cons(lisp.value(METHOD), lisp.value(SECONDARY))));
        for (Object feed : toList(lisp.value(FEEDS))) feeds.put(toText(car(feed)), feedAddress(toText(cadr(feed))));
        if (!feeds.isEmpty()) methods.add(list(lisp.intern("nnrss")));
        return methods.stream()
                .filter(method -> method != NIL)
                .map(SelectMethod::of)
                .filter(method -> !method.backEnd().equals("nnnil"))
                .map(method ->
                        method.backEnd().equals("nnrss") ? new SelectMethod("nnrss", "", method.settings()) : method)
                .map(this::serverFor)
                .distinct()
                .toList();
    }

    String feedAddress(String address) {
        return address.matches("(?i)https?://.*") ? address : localName(address.replaceFirst("^file://", ""));
    }

    Group mbox(String file) {
        return new Group(serverFor(new SelectMethod("nnmbox", "file", NIL)), localName(file));
    }

    String directory() {
        return localName(lisp.textValue(DIRECTORY));
    }

    /** Closes the links, and has the settings read afresh. */
    void closeAll() {
        for (Server server : open.values()) server.worker.execute(server.store::close);
        open.clear();
    }

    private String localName(String name) {
        String file = names.expand(name);
        if (!anyFiles.remotePrefix(file).isEmpty())
            throw LispError.userError("Gnus reads files on this machine only: " + name);
        return FileNames.directoryFileName(file);
    }

    private Server serverFor(SelectMethod method) {
        Server server = open.get(method.serverName());
        if (server == null) server = make(method);
        open.put(server.name, server);
        return server;
    }

    private Server make(SelectMethod method) {
        return switch (method.backEnd()) {
            case "nnimap" -> imap(method);
            case "nntp" -> news(method);
            case "nnmaildir" -> {
                method.allowOnly("directory");
                yield server(
                        method,
                        new MaildirSource(files, localName(method.setting("directory", "~/Maildir"))),
                        () -> {});
            }
            case "nnmbox" -> {
                method.allowOnly("nnmbox-mbox-file");
                String file = localName(method.setting("nnmbox-mbox-file", "~/mbox"));
                yield server(method, new MboxSource(files, List.of(file)), () -> {});
            }
            case "nnrss" -> {
                method.allowOnly();
                yield server(method, new FeedSource(feeds, fetching.get()), () -> {});
            }
            default ->
                throw LispError.userError(
                        "Unknown back end " + method.backEnd() + "; use nnimap, nntp, nnmaildir, nnmbox or nnrss");
        };
    }

    private Server server(SelectMethod method, Source source, Runnable prepare) {
        String kept = directory() + "/" + Records.digest(method.serverName());
        return new Server(method.serverName(), new Store(source, files, kept, plugged::get), prepare);
    }

    private Server imap(SelectMethod method) {
        method.allowOnly("nnimap-address", "nnimap-server-port", "nnimap-stream", "nnimap-user");
        String stream =
                method.setting("nnimap-stream", method.port("nnimap-server-port", 993) == 143 ? "starttls" : "tls");
        Security security = switch (stream) {
            case "ssl", "tls" -> Security.TLS;
            case "starttls", "network" -> Security.STARTTLS;
            case "plain" -> Security.PLAIN;
            default -> throw LispError.userError("nnimap-stream is tls, starttls or plain, not " + stream);
        };
        int port = method.port("nnimap-server-port", security == Security.TLS ? 993 : 143);
        Logins logins = new Logins(
                method.setting("nnimap-address", method.name()),
                method.setting("nnimap-user", ""),
                List.of("" + port, "imap", "imaps"),
                true);
        return server(
                method, new ImapSource(logins.account(port, security), links.properties("imap", security)), logins);
    }

    private Server news(SelectMethod method) {
        method.allowOnly("nntp-address", "nntp-port-number", "nntp-open-connection-function", "nntp-authinfo-user");
        String stream = method.setting(
                "nntp-open-connection-function",
                method.port("nntp-port-number", 119) == 563 ? "nntp-open-tls-stream" : "nntp-open-network-stream");
        Security security = switch (stream) {
            case "nntp-open-tls-stream", "nntp-open-ssl-stream" -> Security.TLS;
            case "nntp-open-network-stream" -> Security.STARTTLS;
            case "nntp-open-plain-stream" -> Security.PLAIN;
            default -> throw LispError.userError("Unknown way to open a news server: " + stream);
        };
        int port = method.port("nntp-port-number", security == Security.TLS ? 563 : 119);
        Logins logins = new Logins(
                method.setting("nntp-address", method.name()),
                method.setting("nntp-authinfo-user", ""),
                List.of("" + port, "nntp", "nntps"),
                false);
        return server(
                method, new NewsSource(logins.account(port, security), links.tls(), links.timeoutMillis()), logins);
    }

    /** Hands a server's login from the editor's thread, which may ask for it, to the worker. */
    private final class Logins implements Runnable {
        private final String host;
        private final String user;
        private final List<String> ports;
        private volatile @Nullable Login login;
        private volatile boolean required;
        private volatile boolean stale = true;

        Logins(String host, String user, List<String> ports, boolean required) {
            if (host.isBlank()) throw LispError.userError("A select method names no host");
            this.host = host;
            this.user = user;
            this.ports = ports;
            this.required = required;
        }

        Account account(int port, Security security) {
            return new Account(host, port, security, () -> login, () -> {
                login = null;
                required = true;
                stale = true;
            });
        }

        @Override
        public void run() {
            if (!stale || !plugged.get()) return;
            passwords.forget(host);
            login = required ? passwords.require(host, user, ports) : passwords.find(host, user, ports);
            stale = false;
        }
    }
}
