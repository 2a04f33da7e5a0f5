module.exports = require("burin/nunjucks").lib;
