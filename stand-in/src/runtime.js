module.exports = require("burin/nunjucks").runtime;
