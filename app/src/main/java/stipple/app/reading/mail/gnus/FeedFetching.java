package stipple.app.reading.mail.gnus;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import stipple.app.kit.http.WebRequest;
import stipple.app.kit.http.WebResponse;
import stipple.app.reading.mail.account.MailLinks;
import stipple.app.reading.mail.source.FeedSource;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;

/** Gets a feed for a worker, from a file or through the editor's own fetcher. */
final class FeedFetching implements FeedSource.Fetcher {
    private final Lisp lisp;
    private final EventQueue queue;
    private final FileSystem files;
    private final Lazy<stipple.app.kit.http.Fetcher> web;

    FeedFetching(Lisp lisp, EventQueue queue, BackEnds backEnds, Lazy<stipple.app.kit.http.Fetcher> web) {
        this.lisp = lisp;
        this.queue = queue;
        this.files = backEnds.local().files();
        this.web = web;
    }

    @Override
    public byte[] fetch(String address) throws IOException {
        if (address.startsWith("/")) return files.read(address);
        CompletableFuture<WebResponse> answer = new CompletableFuture<>();
        queue.post(() -> {
            try {
                web.get()
                        .start(
                                WebRequest.get(address),
                                answer::complete,
                                reason -> answer.completeExceptionally(new IOException(reason)));
            } catch (LispError refused) {
                answer.completeExceptionally(new IOException(refused.message(lisp)));
            }
        });
        try {
            WebResponse response = answer.get();
            if (response.status() != 200) throw new IOException(address + " answers with status " + response.status());
            return response.body();
        } catch (InterruptedException | ExecutionException failure) {
            throw new IOException(MailLinks.explain(failure, address));
        }
    }
}
