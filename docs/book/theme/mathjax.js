MathJax.Hub.Config({
  messageStyle: "none",
  showMathMenu: false,
  SVG: {font: "TeX", blacker: 0, linebreaks: {automatic: true}}
});
