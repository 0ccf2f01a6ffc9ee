"""Works the atlas in headless Chromium, for the tests and for tools/make-images."""

import os
import shutil
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import WebDriverWait


class Atlas:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads

    def __getitem__(self, name):
        return self.browser.find_element("id", name)

    def open(self, page, address="", size=(1280, 800)):
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": size[0] < 600}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.browser.get("about:blank")
        self.browser.get(page.as_uri() + address)
        self.settle()

    def settle(self):
        WebDriverWait(self.browser, 60, 0.01).until(lambda _: self["picture"].get_attribute("aria-busy") == "false")
        self.browser.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()
        self.settle()

    def type_size(self, text):
        self["n"].send_keys(Keys.CONTROL, "a")
        self["n"].send_keys(text, Keys.ENTER)
        self.settle()
        self["heading"].click()

    def pixels(self):
        return self.browser.execute_script("return document.getElementById('picture').toDataURL()")

    def save(self, ending):
        for old in self.downloads.iterdir():
            old.unlink()
        self.browser.find_element("css selector", f"[data-save={ending}]").click()
        return WebDriverWait(self.browser, 60, 0.02).until(lambda _: next(self.downloads.glob(f"*.{ending}"), None))

    def photograph(self, name):
        if folder := os.environ.get("UDG_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{name}.png")


@contextmanager
def open_browser(downloads):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking"):
        options.add_argument(flag)
    preferences = {"download.default_directory": str(downloads)}
    options.add_experimental_option(
        "prefs", preferences | {"profile.default_content_setting_values.automatic_downloads": 1}
    )
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as chromium:
        yield Atlas(chromium, downloads)
