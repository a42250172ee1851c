package stipple.app.reading.mail.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.account.MailLinks;
import stipple.app.reading.mail.mime.HeaderText;
import stipple.core.process.Background;
import stipple.core.process.net.TlsClient;

/** NNTP. */
public final class NewsSource implements Source {
    /** A group may claim any range of numbers. */
    private static final int MOST_ARTICLES = 100_000;

    private interface Talk<T> {
        T with(NewsLink news) throws IOException;
    }

    private final Account account;
    private final TlsClient tls;
    private final int timeoutMillis;
    private @Nullable NewsLink link;

    public NewsSource(Account account, TlsClient tls, int timeoutMillis) {
        this.account = account;
        this.tls = tls;
        this.timeoutMillis = timeoutMillis;
    }

    private <T> T talk(Talk<T> talk) throws IOException {
        try {
            if (link == null || !isAlive(link)) {
                link = new NewsLink(account, tls, timeoutMillis);
                link.open();
            }
            return talk.with(link);
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException failure) {
            close();
            throw new IOException(
                    failure instanceof IOException
                            ? MailLinks.explain(failure, account.host())
                            : "The server's answer is malformed");
        }
    }

    private boolean isAlive(NewsLink news) {
        try {
            news.sendCommand("DATE");
            return true;
        } catch (IOException dropped) {
            close();
            return false;
        }
    }

    private List<String> linesIn(Folder folder, String command) throws IOException {
        return talk(news -> {
            news.ask("GROUP " + folder.name(), 2);
            return news.lines(command);
        });
    }

    private static String decoded(String bytes) {
        return HeaderText.text(bytes.getBytes(StandardCharsets.ISO_8859_1), "");
    }

    @Override
    public List<String> groups() throws IOException {
        return talk(news -> news.lines("LIST")).stream()
                .map(line -> decoded(line).split("\\s", 2)[0])
                .toList();
    }

    @Override
    public Index index(String group) throws IOException {
        return talk(news -> {
            String[] answer = news.ask("GROUP " + group, 2).split(" +", -1);
            Index index = new Index(new Folder(group, ""), new LinkedHashMap<>());
            long last = Long.parseLong(answer[3]);
            long count = answer[1].equals("0") ? 0 : Math.min(MOST_ARTICLES, last - Long.parseLong(answer[2]) + 1);
            for (long back = count - 1; back >= 0; back--) index.marks().put(Long.toString(last - back), 0);
            return index;
        });
    }

    @Override
    public List<Overview> overviews(Folder folder, List<String> ids) throws IOException {
        Set<String> wanted = new HashSet<>(ids);
        return linesIn(folder, "XOVER " + ids.get(0) + "-" + ids.get(ids.size() - 1)).stream()
                .map(line -> decoded(line).split("\t", -1))
                .filter(fields -> fields.length > 5 && wanted.contains(fields[0]))
                .map(fields -> Overview.of(fields[0], fields[2], fields[1], fields[3], fields[4], fields[5]))
                .toList();
    }

    @Override
    public byte[] article(Folder folder, String id) throws IOException {
        return (String.join("\n", linesIn(folder, "ARTICLE " + id)) + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }

    /** By subject and author only, since the text would have to be fetched article by article. */
    @Override
    public List<String> search(Folder folder, List<String> ids, String words) throws IOException {
        return overviews(folder, ids).stream()
                .filter(found -> (found.subject() + "\n" + found.from())
                        .toLowerCase(Locale.ROOT)
                        .contains(words.toLowerCase(Locale.ROOT)))
                .map(Overview::id)
                .toList();
    }

    @Override
    public boolean isDistant() {
        return true;
    }

    @Override
    public void close() {
        if (link != null) Background.close(link::disconnect);
        link = null;
    }
}
