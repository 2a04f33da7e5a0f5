module.exports = require("burin/nunjucks").lexer;
