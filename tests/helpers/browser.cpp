#include "helpers/browser.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <stdexcept>

#include "courbe/support/files.hpp"

namespace courbe::test {

Outcome run_chromium(const std::string& page, const std::vector<std::string>& flags) {
  const Scratch scratch;
  std::vector<std::string> words{"chromium",
                                 "--headless",
                                 "--disable-gpu",
                                 "--hide-scrollbars",
                                 "--disable-dev-shm-usage",
                                 "--disable-background-networking",
                                 "--host-resolver-rules=MAP * ~NOTFOUND",
                                 "--user-data-dir=" + scratch / "profile"};
  if (geteuid() == 0) {
    words.emplace_back("--no-sandbox");  // Chromium does not start as root without it.
  }
  words.insert(words.end(), flags.begin(), flags.end());
  words.push_back("file://" + scratch.write("page.html", page));
  Outcome outcome = run_program(words);
  if (outcome.status != 0) {
    throw std::runtime_error("chromium failed: " + outcome.err);
  }
  return outcome;
}

Picture screenshot_in_chromium(const std::string& page, std::size_t width, std::size_t height) {
  const Scratch scratch;
  constexpr std::size_t window_frame = 500;
  run_chromium(page, {"--screenshot=" + scratch / "page.png",
                      fmt::format("--window-size={},{}", width, height + window_frame)});
  return Picture(read_file(scratch / "page.png"));
}

namespace {

Picture screenshot_in_firefox(const std::string& page, std::size_t width, std::size_t height) {
  const Scratch scratch;
  scratch.write("profile/user.js", R"(user_pref("network.dns.disabled", true);)");
  const Outcome outcome = run_program(
      {"env", "HOME=" + scratch / "", "firefox-esr", "--headless", "--no-remote", "--offline",
       "--profile", scratch / "profile", fmt::format("--window-size={},{}", width, height),
       "--screenshot", scratch / "page.png", "file://" + scratch.write("page.html", page)});
  if (outcome.status != 0) {
    throw std::runtime_error("firefox-esr failed: " + outcome.err);
  }
  return Picture(read_file(scratch / "page.png"));
}

std::vector<Picture> draw_all(const std::vector<std::string>& files, std::size_t side,
                              int enlargement, decltype(screenshot_in_chromium)& screenshot) {
  constexpr std::size_t columns = 8;
  const std::size_t height = side * (files.size() / columns + 1);
  std::string page = fmt::format(
      R"(<!doctype html><body style="margin:0"><canvas id="sheet" width="{0}" height="{1}"></canvas>
<script>onload = () => [...document.images].forEach((image, i) => {{
  const scale = {2} / Math.max(image.naturalWidth, image.naturalHeight);
  if (image.naturalWidth > 0) {{
    // Browsers flatten curves by a quarter of a pixel. Drawing larger shrinks that error.
    const large = new OffscreenCanvas({4} * {2}, {4} * {2});
    large.getContext('2d').drawImage(image, 0, 0, {4} * scale * image.naturalWidth,
                                     {4} * scale * image.naturalHeight);
    sheet.getContext('2d').imageSmoothingQuality = 'medium';
    sheet.getContext('2d').drawImage(large, i % {3} * {2}, Math.floor(i / {3}) * {2}, {2}, {2});
  }}
}})</script>)",
      columns * side, height, side, columns, enlargement);
  for (const std::string& file : files) {
    page += fmt::format(R"(<img hidden src="file://{}">)", file);
  }
  const Picture sheet = screenshot(page, columns * side, height);
  std::vector<Picture> pictures;
  for (std::size_t i = 0; i < files.size(); ++i) {
    pictures.push_back(sheet.part(i % columns * side, i / columns * side, side, side));
  }
  return pictures;
}

}  // namespace

std::vector<Picture> draw_in_chromium(const std::vector<std::string>& files, std::size_t side) {
  return draw_all(files, side, 3, screenshot_in_chromium);
}

std::vector<Picture> draw_in_firefox(const std::vector<std::string>& files, std::size_t side) {
  // Shrinking by more than 2, Firefox skips pixels instead of averaging them.
  return draw_all(files, side, 2, screenshot_in_firefox);
}

}  // namespace courbe::test
