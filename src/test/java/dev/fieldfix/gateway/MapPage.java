package dev.fieldfix.gateway;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The map of any running gateway, in the system's Chromium. */
public final class MapPage implements AutoCloseable {
  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
  private final List<String> errors = new CopyOnWriteArrayList<>();
  private final Page page;

  public MapPage(URI address) {
    Browser browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(Path.of("/usr/bin/chromium"))
                    .setArgs(
                        List.of(
                            "--disable-gpu",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
    page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1280, 760));
    page.setDefaultTimeout(60_000);
    page.onPageError(errors::add);
    page.onDialog(
        dialog -> {
          errors.add("a dialog opened: " + dialog.message());
          dialog.dismiss();
        });
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("error")) {
            errors.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(address.resolve("/").toString())) {
            errors.add("the page asked for " + request.url());
          }
        });
    page.navigate(address.toString());
  }

  public Page page() {
    return page;
  }

  /** Returns a node's row in the list, once it is there. */
  public Locator row(String node) {
    Locator name = page.getByText(node, new Page.GetByTextOptions().setExact(true));
    Locator row = page.locator("#nodes li").filter(new Locator.FilterOptions().setHas(name));
    row.waitFor();
    return row;
  }

  /** Waits until a node has a position, and then until both that and the drawing have changed. */
  public void awaitMovement(String node) {
    Locator place = row(node).locator(".place");
    page.waitForCondition(() -> place.textContent().contains("±"));
    String position = place.textContent().split("±")[0];
    String drawn = drawing();
    page.waitForCondition(
        () -> !place.textContent().startsWith(position) && !drawing().equals(drawn));
  }

  private String drawing() {
    return (String) page.evaluate("document.querySelector('.scene').toDataURL()");
  }

  /** Returns what the page logged as an error or threw, its dialogs, and requests to elsewhere. */
  public List<String> errors() {
    return List.copyOf(errors);
  }

  public void screenshot(Path file) {
    page.screenshot(new Page.ScreenshotOptions().setPath(file));
  }

  @Override
  public void close() {
    playwright.close();
  }
}
