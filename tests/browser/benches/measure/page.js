window.$ = (selector) => document.querySelector(selector);
window.sleep = (millis) => new Promise((done) => setTimeout(done, millis));
window.frame = () => new Promise(requestAnimationFrame);
window.task = () => scheduler.postTask(() => {});
window.until = async (condition, pause = frame) => {
  const deadline = performance.now() + 30_000;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`never true: ${condition}`);
    await pause();
  }
};
window.follow = (href) => {
  $("#link").href = href;
  $("#link").click();
};
