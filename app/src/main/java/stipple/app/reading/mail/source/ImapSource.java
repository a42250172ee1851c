package stipple.app.reading.mail.source;

import jakarta.mail.Flags;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.eclipse.angus.mail.iap.Argument;
import org.eclipse.angus.mail.iap.ByteArray;
import org.eclipse.angus.mail.iap.CommandFailedException;
import org.eclipse.angus.mail.iap.Literal;
import org.eclipse.angus.mail.iap.ProtocolException;
import org.eclipse.angus.mail.iap.Response;
import org.eclipse.angus.mail.imap.protocol.BODY;
import org.eclipse.angus.mail.imap.protocol.FetchResponse;
import org.eclipse.angus.mail.imap.protocol.IMAPProtocol;
import org.eclipse.angus.mail.imap.protocol.IMAPResponse;
import org.eclipse.angus.mail.imap.protocol.ListInfo;
import org.eclipse.angus.mail.imap.protocol.UID;
import org.eclipse.angus.mail.util.MailLogger;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.account.Login;
import stipple.app.reading.mail.account.MailLinks;
import stipple.app.reading.mail.account.Security;

/** IMAP, by UIDs alone. It uses Angus's protocol layer, since its folders cost an object and a fetch for each message. */
public final class ImapSource implements Source {
    private static final int UIDS_IN_A_COMMAND = 500;

    private interface Talk<T> {
        T with(IMAPProtocol imap) throws IOException, ProtocolException;
    }

    private final Account account;
    private final Properties settings;
    private @Nullable IMAPProtocol link;
    private @Nullable Folder selected;

    public ImapSource(Account account, Properties settings) {
        this.account = account;
        this.settings = settings;
        // The socket of a channel gives up its wait when the thread is interrupted.
        settings.put("mail.imap.usesocketchannels", "true");
    }

    private IMAPProtocol connect() throws IOException, ProtocolException {
        IMAPProtocol imap = new IMAPProtocol(
                "imap",
                account.host(),
                account.port(),
                settings,
                account.security() == Security.TLS,
                new MailLogger(ImapSource.class, "IMAP", false, null));
        link = imap;
        if (account.security() == Security.STARTTLS) {
            if (imap.isAuthenticated() || !imap.hasCapability("STARTTLS"))
                throw new IOException("The server does not offer STARTTLS, so no password was sent");
            imap.startTLS();
            imap.capability();
        }
        if (imap.isAuthenticated()) return imap;
        Login login = account.login().get();
        if (login == null) throw new IOException("No password was given");
        try {
            if (imap.hasCapability("AUTH=PLAIN")) imap.authplain(null, login.user(), login.password());
            else imap.login(login.user(), login.password());
        } catch (CommandFailedException refusal) {
            account.loginRefused().run();
            throw new IOException("The login was refused: " + refusal.getMessage());
        }
        imap.capability();
        return imap;
    }

    private <T> T talk(Talk<T> talk) throws IOException {
        try {
            return talk.with(link != null && isAlive(link) ? link : connect());
        } catch (IOException | ProtocolException failure) {
            close();
            throw new IOException(MailLinks.explain(failure, account.host()));
        }
    }

    /** Servers drop idle links without a word. */
    private boolean isAlive(IMAPProtocol imap) {
        try {
            imap.noop();
            return true;
        } catch (ProtocolException dropped) {
            close();
            return false;
        }
    }

    private Folder select(IMAPProtocol imap, String group) throws ProtocolException {
        Folder now = new Folder(group, Long.toString(imap.select(group).uidvalidity));
        selected = now;
        return now;
    }

    private <T> T within(Folder folder, Talk<T> talk) throws IOException {
        return talk(imap -> {
            if (!folder.equals(selected) && !folder.equals(select(imap, folder.name())))
                throw new IOException("The server has renumbered " + folder.name() + "; type M-g to list it again");
            return talk.with(imap);
        });
    }

    private static Response[] run(IMAPProtocol imap, String command, @Nullable Argument arguments)
            throws ProtocolException {
        Response[] responses = imap.command(command, arguments);
        imap.handleResult(responses[responses.length - 1]);
        return responses;
    }

    private static List<String> uids(IMAPProtocol imap, String keys, @Nullable Argument arguments)
            throws ProtocolException {
        List<Long> found = new ArrayList<>();
        for (Response response : run(imap, "UID SEARCH " + keys, arguments))
            if (response instanceof IMAPResponse line && line.keyEquals("SEARCH"))
                for (long uid = line.readLong(); uid >= 0; uid = line.readLong()) found.add(uid);
        return found.stream().sorted().map(String::valueOf).toList();
    }

    private static List<Response> forEach(IMAPProtocol imap, String verb, List<String> ids, String rest)
            throws ProtocolException {
        List<Response> responses = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += UIDS_IN_A_COMMAND) {
            String set = String.join(",", ids.subList(from, Math.min(ids.size(), from + UIDS_IN_A_COMMAND)));
            responses.addAll(List.of(run(imap, "UID " + verb + " " + set + rest, null)));
        }
        return responses;
    }

    private Map<String, byte[]> fetch(Folder folder, List<String> ids, String section) throws IOException {
        Map<String, byte[]> found = new LinkedHashMap<>();
        for (Response response :
                within(folder, imap -> forEach(imap, "FETCH", ids, " (UID BODY.PEEK[" + section + "])"))) {
            if (!(response instanceof FetchResponse fetched)) continue;
            UID uid = fetched.getItem(UID.class);
            BODY body = fetched.getItem(BODY.class);
            ByteArray bytes = body == null ? null : body.getByteArray();
            if (uid != null && bytes != null) found.put(Long.toString(uid.uid), bytes.getNewBytes());
        }
        return found;
    }

    @Override
    public List<String> groups() throws IOException {
        return talk(imap -> {
            ListInfo[] boxes = imap.list("", "*");
            return boxes == null
                    ? List.of()
                    : Stream.of(boxes)
                            .filter(box -> box.canOpen)
                            .map(box -> box.name)
                            .toList();
        });
    }

    @Override
    public Index index(String group) throws IOException {
        return talk(imap -> {
            Index index = new Index(select(imap, group), new LinkedHashMap<>());
            for (String uid : uids(imap, "UNDELETED", null)) index.marks().put(uid, Mark.READ.bit());
            for (String uid : uids(imap, "UNSEEN", null)) index.marks().replace(uid, 0);
            for (String uid : uids(imap, "FLAGGED", null))
                index.marks().computeIfPresent(uid, (unused, marks) -> Mark.TICKED.set(marks, true));
            return index;
        });
    }

    @Override
    public List<Overview> overviews(Folder folder, List<String> ids) throws IOException {
        return fetch(folder, ids, "HEADER.FIELDS (FROM SUBJECT DATE MESSAGE-ID REFERENCES IN-REPLY-TO)")
                .entrySet()
                .stream()
                .map(head -> Overview.of(head.getKey(), head.getValue()))
                .toList();
    }

    @Override
    public byte[] article(Folder folder, String id) throws IOException {
        byte[] article = fetch(folder, List.of(id), "").get(id);
        if (article == null) throw new IOException("The article is no longer on the server");
        return article;
    }

    @Override
    public boolean keepsMarks() {
        return true;
    }

    @Override
    public boolean isDistant() {
        return true;
    }

    @Override
    public void mark(Folder folder, List<String> ids, Mark mark, boolean on) throws IOException {
        String change = (on ? " +" : " -") + "FLAGS.SILENT (" + (mark == Mark.READ ? "\\Seen" : "\\Flagged") + ")";
        within(folder, imap -> forEach(imap, "STORE", ids, change));
    }

    @Override
    public void delete(Folder folder, List<String> ids) throws IOException {
        within(folder, imap -> {
            forEach(imap, "STORE", ids, " +FLAGS.SILENT (\\Deleted)");
            // A plain EXPUNGE would also destroy what other programs have only flagged.
            return forEach(imap, "EXPUNGE", imap.hasCapability("UIDPLUS") ? ids : List.of(), "");
        });
    }

    @Override
    public void add(String group, byte[] article, int marks) throws IOException {
        byte[] lines = new String(article, StandardCharsets.ISO_8859_1)
                .replaceAll("\r?\n", "\r\n")
                .getBytes(StandardCharsets.ISO_8859_1);
        Flags flags = new Flags();
        if (Mark.READ.isIn(marks)) flags.add(Flags.Flag.SEEN);
        if (Mark.TICKED.isIn(marks)) flags.add(Flags.Flag.FLAGGED);
        talk(imap -> {
            imap.append(group, flags, null, new Literal() {
                @Override
                public int size() {
                    return lines.length;
                }

                @Override
                public void writeTo(OutputStream out) throws IOException {
                    out.write(lines);
                }
            });
            return group;
        });
    }

    @Override
    public void createGroup(String group) throws IOException {
        talk(imap -> {
            imap.create(group);
            return group;
        });
    }

    @Override
    public List<String> search(Folder folder, List<String> ids, String words) throws IOException {
        return within(
                folder,
                imap -> uids(
                        imap,
                        "CHARSET UTF-8 UNDELETED TEXT",
                        new Argument().writeString(words, StandardCharsets.UTF_8)));
    }

    @Override
    public void close() {
        if (link != null) link.disconnect();
        link = null;
        selected = null;
    }
}
