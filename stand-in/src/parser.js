module.exports = require("burin/nunjucks").parser;
