package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Leaves its screenshots in target/screenshots. */
class MapTest {
  private static final String TOKEN = "0123456789abcdef";
  private static final String SCRIPT = "<script>alert(1)</script><img src=x onerror=alert(2)>";
  private static final Path SCREENSHOTS = Path.of("target", "screenshots");
  private static final String PLAN =
      """
      <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 20" fill="none" stroke="#789"
           stroke-width=".15"><path d="M.5.5h31v19H.5zM10 .5v5M10 9v2H.5M22 19.5v-6h5"/></svg>
      """;

  @TempDir Path folder;

  private static Walkers.Walker circle(
      TestSite site, String id, double x, double y, Status status) {
    int self = site.walkers.names.intern(id);
    List<Integer> anchors =
        List.of("A1", "A2", "A3").stream().map(site.walkers.names::intern).toList();
    return site.walkers.add(
        id,
        site.air.join(),
        (radio, now, step) -> {
          Fix fix = Fixes.ok(now, id, x + 3 * Math.cos(step / 50.0), y + 2 * Math.sin(step / 50.0));
          fix.status = status;
          if (status == Status.COASTING) {
            fix.covXx = 0.6;
            fix.covXy = 0.25;
            fix.covYy = 0.2;
            radio.onConcern(self, Concern.ANCHOR_BLOCKED, anchors.get(0), Names.NONE, 1.2);
          } else {
            radio.onRange(new Range().set(now, self, anchors.get(step % 3), 5));
          }
          radio.onFix(fix);
        });
  }

  @Test
  void showsTheSiteMovingPlaysItBackAndKeepsNamesAsText() throws Exception {
    Files.writeString(folder.resolve("plan.svg"), PLAN);
    Files.writeString(
        folder.resolve("anchors.csv"), "id,x,y\nA1,0,0\nA2,30,0\nA3,30,18\nA4,0,18\n");
    try (var site = new TestSite(folder)) {
      Web web =
          site.start(
              "hall",
              """
              anchors = 'anchors.csv'
              lost_after = 2
              web = { token = '%s' }
              map = { floor_plan = 'plan.svg', floor_plan_area = [-1, -1, 31, 19] }
              """
                  .formatted(TOKEN));
      circle(site, "forklift", 15, 9, Status.OK);
      circle(site, "cart", 24, 11, Status.COASTING);
      circle(site, SCRIPT, 6, 14, Status.AMBIGUOUS);
      Walkers.Walker pallet = circle(site, "pallet", 8, 4, Status.OK);
      try (var map = new MapPage(web.address().resolve("/?token=" + TOKEN))) {
        Page page = map.page();
        map.awaitMovement("forklift");
        pallet.silent = true;
        assertThat(map.row(SCRIPT).locator(".name").textContent()).isEqualTo(SCRIPT);
        assertThat(page.locator("body script, #nodes img").count()).isZero();
        assertThat(map.row("cart").textContent()).contains("coasting", "anchor A1", "s ago");
        assertThat(page.url()).doesNotContain(TOKEN);
        page.waitForFunction("document.querySelector('.leaflet-image-layer').naturalWidth > 0");
        page.waitForCondition(() -> map.row("pallet").textContent().contains("lost"));
        map.row("forklift").click();
        map.screenshot(SCREENSHOTS.resolve("desktop.png"));

        page.locator("#timeline").fill("50");
        page.waitForCondition(() -> page.textContent("#connection").equals("history"));
        page.waitForCondition(
            () -> map.row("pallet").locator(".status").textContent().equals("ok"));
        map.awaitMovement("forklift");
        page.click("#live");
        page.waitForCondition(() -> map.row("pallet").textContent().contains("lost"));

        page.setViewportSize(390, 800);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        map.awaitMovement("forklift");
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(390);
        map.screenshot(SCREENSHOTS.resolve("phone.png"));
        assertThat(map.errors()).isEmpty();

        site.stopGateways();
        page.waitForCondition(() -> page.textContent("#connection").equals("no connection"));
      }
    }
  }
}
