window.$ = (selector) => document.querySelector(selector);
window.sleep = (millis) => new Promise((done) => setTimeout(done, millis));
window.frame = () => new Promise(requestAnimationFrame);
window.task = () => scheduler.postTask(() => {});
window.until = async (condition) => {
  const deadline = performance.now() + 30_000;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`never true: ${condition}`);
    await frame();
  }
};
window.follow = (href) => {
  $("#link").href = href;
  $("#link").click();
};
