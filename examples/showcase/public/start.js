import init from "/build/app.js";

init();
