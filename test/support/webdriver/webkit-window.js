// Run by gjs: a bare WebKit window, with its profile in the folder given. WebKit's own MiniBrowser
// keeps everything in memory when it is automated, so it would test neither the disk nor a restart.
import GLib from "gi://GLib";
import Gtk from "gi://Gtk?version=3.0";
import WebKit from "gi://WebKit2?version=4.1";
import System from "system";

// Until the old session has been collected, a new one's presses are never answered.
function forgetSession() {
  System.gc();
  globalThis.print("session ended");
}

const [profile] = ARGV;
Gtk.init(null);
const context = WebKit.WebContext.new_with_website_data_manager(
  new WebKit.WebsiteDataManager({ base_data_directory: profile, base_cache_directory: profile }),
);
context.set_preferred_languages(["en-GB"]);
context.set_automation_allowed(true);

const view = new WebKit.WebView({ web_context: context, is_controlled_by_automation: true });
const frame = new Gtk.Window({ decorated: false, child: view });
context.connect("automation-started", (_, session) => {
  const application = new WebKit.ApplicationInfo();
  application.set_name("WebKitGTK");
  application.set_version(WebKit.get_major_version(), WebKit.get_minor_version(), WebKit.get_micro_version());
  session.set_application_info(application);
  session.connect("create-web-view", () => view);
  session.connect("will-close", () => setTimeout(forgetSession));
});
view.connect("load-changed", (_, event) => {
  if (event === WebKit.LoadEvent.FINISHED) globalThis.print("loaded");
});
const sigusr1 = 10;
GLib.unix_signal_add(GLib.PRIORITY_DEFAULT, sigusr1, () => {
  view.evaluate_javascript(
    'document.dispatchEvent(new Event("visibilitychange"))',
    -1,
    null,
    null,
    null,
    null,
  );
  return GLib.SOURCE_CONTINUE;
});
view.load_uri("about:blank");
frame.show_all();
view.grab_focus();
new GLib.MainLoop(null, false).run();
