package dev.nearfind.office;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.files.FileOptions;
import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.pdf.PdfExtractor;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ParserThreadTest {
  private static final Duration LIMIT = Duration.ofSeconds(1);

  private final StringWriter text = new StringWriter();
  private final Thread caller = Thread.currentThread();
  private final ExtractedTextSink sink =
      (ExtractedTextSink)
          Proxy.newProxyInstance(
              ExtractedTextSink.class.getClassLoader(),
              new Class<?>[] {ExtractedTextSink.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "text" -> textOnCallersThread();
                    case "options" -> FileOptions.defaults();
                    case "report" -> new NoticeReporter("", notice -> {});
                    default -> null;
                  });

  private StringWriter textOnCallersThread() {
    assertThat(Thread.currentThread()).isSameAs(caller);
    return text;
  }

  @Test
  void aPdfThatDrawsItselfForeverIsGivenUpAndItsThreadEnds() throws Exception {
    byte[] pdf =
        Pdfs.pdf(
            document -> {
              COSStream form =
                  Pdfs.stream(document, "/X Do /X Do".getBytes(StandardCharsets.UTF_8));
              form.setItem(COSName.SUBTYPE, COSName.FORM);
              document
                  .getPage(0)
                  .getResources()
                  .getCOSObject()
                  .setItem(COSName.XOBJECT, Pdfs.dictionary("X", form));
            },
            "/X Do");
    CompletableFuture<Thread> thread = new CompletableFuture<>();
    ParserThread.Parser parser =
        into -> {
          thread.complete(Thread.currentThread());
          into.text().write("kept");
          into.record(1, null);
          PdfExtractor.extract(SpoolChannel.copyOf(new ByteArrayInputStream(pdf)), into);
          return true;
        };
    assertThatThrownBy(() -> ParserThread.run(parser, Duration.ofSeconds(2), sink))
        .hasMessage("reading it took longer than the limit of 2 seconds");
    assertThat(text).hasToString("kept");
    thread.get().join();
  }

  @Test
  void waitingDoesNotCountTowardsTheLimit() throws IOException {
    ParserThread.Parser slowDisk =
        into -> {
          LockSupport.parkNanos(LIMIT.multipliedBy(2).toNanos());
          into.text().write("late");
          return true;
        };
    assertThat(ParserThread.run(slowDisk, LIMIT, sink)).isTrue();
    assertThat(text).hasToString("late");
  }

  @Test
  void anErrorReachesTheCallerAfterTheTextBeforeIt() {
    ParserThread.Parser greedy =
        into -> {
          into.text().write("kept");
          throw new OutOfMemoryError();
        };
    assertThatThrownBy(() -> ParserThread.run(greedy, LIMIT, sink))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(text).hasToString("kept");
  }
}
