package stipple.app.reading.mail.compose;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import jakarta.mail.internet.InternetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.compose.MessageText.Header;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Replies, follow-ups and forwards. */
@Feature("message")
final class Answers {
    /** A regexp for your other addresses, which a wide reply leaves out as it does `user-mail-address'. */
    @Defvar
    static final String OWN_ADDRESSES = "message-dont-reply-to-names";

    private static final int MOST_REFERENCES = 20;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Composing composing;

    Answers(Lisp lisp, Buffers buffers, Composing composing) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.composing = composing;
    }

    private Original inBuffer() {
        Original original = Original.parse(TextEncoder.encode(buffers.current().rope(), Coding.UTF_8_UNIX), null);
        if (original.first("From").isEmpty()) throw LispError.userError("This buffer does not hold a message");
        return original;
    }

    /** Start a reply to the message in this buffer, to TO-ADDRESS or its author. With WIDE, to its other recipients too. */
    @Command
    void messageReply(@Nullable String toAddress, boolean wide) {
        reply(inBuffer(), toAddress, wide);
    }

    /** Start a reply to all who got the message in this buffer, and to TO-ADDRESS or its author. */
    @Command
    void messageWideReply(@Nullable String toAddress) {
        reply(inBuffer(), toAddress, true);
    }

    /** Start a follow-up to the article in this buffer, in NEWSGROUPS or those that it asks for. */
    @Command
    void messageFollowup(@Nullable String newsgroups) {
        followUp(inBuffer(), newsgroups);
    }

    /** Start a mail that forwards the message in this buffer. With a prefix argument NEWS, a posting. */
    @Command("P")
    void messageForward(@Opt boolean news) {
        forward(inBuffer(), news);
    }

    void reply(Original original, @Nullable String toAddress, boolean wide) {
        String asked = wide ? original.first("Mail-Followup-To") : "";
        Set<String> seen = new HashSet<>();
        String author = toAddress != null
                ? toAddress
                : asked.isEmpty() ? original.first("Mail-Reply-To", "Reply-To", "From") : asked;
        String to = typed(author, seen, wide);
        String others =
                wide && asked.isEmpty() ? typed(original.first("To") + ", " + original.first("Cc"), seen, true) : "";
        List<Header> headers = new ArrayList<>();
        headers.add(new Header("To", !to.isEmpty() ? to : !others.isEmpty() ? others : typed(author, seen, false)));
        if (!to.isEmpty() && !others.isEmpty()) headers.add(new Header("Cc", others));
        answer(wide ? "wide reply" : "reply", headers, original);
    }

    /** Names are decoded only after the list is split, so that none can add an address. */
    private String typed(String addresses, Set<String> seen, boolean skipsOwn) {
        List<String> kept = new ArrayList<>();
        for (InternetAddress each : Mailboxes.received(addresses)) {
            String address = each.getAddress();
            if (!address.endsWith(":;") && !(skipsOwn && isOwn(address)) && seen.add(address.toLowerCase(Locale.ROOT)))
                kept.add(Mailboxes.typed(each.getPersonal(), address));
        }
        return String.join(", ", kept);
    }

    private boolean isOwn(String address) {
        Object own = lisp.value(OWN_ADDRESSES);
        return address.equalsIgnoreCase(lisp.textValue("user-mail-address"))
                || toList(own instanceof LispString ? list(own) : own).stream()
                        .anyMatch(regexp -> stringMatchP(lisp, toText(regexp), LispString.of(address)) != null);
    }

    void followUp(Original original, @Nullable String newsgroups) {
        String groups = newsgroups != null ? newsgroups : original.first("Followup-To", "Newsgroups");
        if (groups.isEmpty() || groups.equalsIgnoreCase("poster")) reply(original, null, groups.isEmpty());
        else answer("followup", new ArrayList<>(List.of(new Header("Newsgroups", groups))), original);
    }

    private void answer(String kind, List<Header> headers, Original original) {
        headers.add(new Header("Subject", "Re: " + original.subject().replaceFirst("(?i)^(?:\\s*re\\s*:)++\\s*", "")));
        String id = original.first("Message-ID");
        if (!id.isEmpty()) {
            List<String> references = new ArrayList<>(List.of((original.first("References", "In-Reply-To") + " " + id)
                    .strip()
                    .split("\\s+", -1)));
            if (references.size() > MOST_REFERENCES)
                references.subList(1, references.size() - MOST_REFERENCES + 1).clear();
            headers.add(new Header("In-Reply-To", id));
            headers.add(new Header("References", String.join(" ", references)));
        }
        composing.start(kind, headers, "", NIL, original);
    }

    void forward(Original original, boolean news) {
        byte[] bytes = original.bytes().array();
        String text = MimeParts.asText(bytes);
        String part = text == null
                ? " data-encoding=base64>\n" + MimeParts.base64(bytes)
                : ">\n" + Mml.quoted(text.replace("\r\n", "\n")) + (text.endsWith("\n") ? "" : "\n");
        composing.start(
                "forward",
                List.of(
                        new Header(news ? "Newsgroups" : "To", ""),
                        new Header("Subject", "Fwd: " + original.subject())),
                "\n<#part type=\"message/rfc822\" disposition=inline" + part + "<#/part>\n",
                NIL,
                null);
    }
}
