package dev.nearfind.cli.serve.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.QueryPermit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.frontend.index.OriginalFile;
import dev.nearfind.frontend.index.StoredDocument;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/**
 * {@code GET /api/original}: the file that a document was read from, as a download, or a picture of
 * one of its pages. The path comes from the index, never from the request.
 */
public final class OriginalRoute implements Route {
  /** Even a browser that showed the file in spite of the other headers would run nothing in it. */
  private static final String POLICY = "default-src 'none'; frame-ancestors 'none'; sandbox";

  /** A page takes tens of megabytes to draw, so only this many are drawn at once. */
  private static final int MAX_DRAWN_AT_ONCE = 2;

  private final LiveIndex index;
  private final Originals originals;
  private final QueryLimiter limiter;
  private final ServerLimits limits;
  private final Semaphore drawing = new Semaphore(MAX_DRAWN_AT_ONCE, /* fair= */ true);

  public OriginalRoute(
      LiveIndex index, Originals originals, QueryLimiter limiter, ServerLimits limits) {
    this.index = index;
    this.originals = originals;
    this.limiter = limiter;
    this.limits = limits;
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    if (!originals.allowed()) {
      throw new ApiException(
          ApiException.Code.FORBIDDEN,
          "the server opens original files only with 'serve --originals'");
    }
    RequestFields fields = exchange.parameters();
    String doc = TextRoute.docOf(fields);
    Optional<Long> page = fields.number("page", 1, Integer.MAX_VALUE);
    fields.refuseUnknown();
    exchange.header("Content-Security-Policy", POLICY);
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      OriginalFile file = fileOf(doc);
      if (page.isPresent()) {
        OriginalFile.Picture picture = draw(file, doc, page.get().intValue(), permit);
        exchange.header("Nearfind-Pages", String.valueOf(picture.pages()));
        exchange.send(picture.type(), picture.bytes());
      } else {
        download(file, doc, exchange);
      }
    }
  }

  private OriginalFile fileOf(String doc) throws IOException {
    try (StoredDocument document = index.document(doc)) {
      return originals
          .of(document)
          .orElseThrow(
              () ->
                  new ApiException(
                      ApiException.Code.NOT_FOUND,
                      ApiException.quote(doc) + " is not a file that is served"));
    }
  }

  /** What is at the path now may be anything, such as a link to a file that was never indexed. */
  private static void refuseChanged(OriginalFile file, String doc) {
    if (!file.isUnchanged()) {
      throw new ApiException(
          ApiException.Code.CHANGED,
          "the file of "
              + ApiException.quote(doc)
              + " has changed or gone since it was indexed; update the index");
    }
  }

  private OriginalFile.Picture draw(OriginalFile file, String doc, int page, QueryPermit permit) {
    drawing.acquireUninterruptibly();
    try {
      permit.check();
      refuseChanged(file, doc);
      OriginalFile.Picture picture = file.draw(page, index.environment(), permit::check);
      refuseChanged(file, doc);
      return picture;
    } catch (IOException e) {
      throw new ApiException(
          ApiException.Code.NOT_FOUND,
          "page "
              + page
              + " of "
              + ApiException.quote(doc)
              + " cannot be shown: "
              + ErrorMessages.reason(e));
    } finally {
      drawing.release();
    }
  }

  private static void download(OriginalFile file, String doc, HttpExchange exchange)
      throws IOException {
    refuseChanged(file, doc);
    try (InputStream in = Files.newInputStream(file.path())) {
      // The file may have been replaced between the first check and its opening.
      refuseChanged(file, doc);
      String name =
          URLEncoder.encode(String.valueOf(file.path().getFileName()), UTF_8)
              .replace("+", "%20")
              .replace("*", "%2A");
      exchange.header("Content-Disposition", "attachment; filename*=UTF-8''" + name);
      OutputStream out = exchange.stream("application/octet-stream");
      in.transferTo(out);
      // After a failure the stream stays open, so that the client sees a broken connection.
      out.close();
    }
  }
}
