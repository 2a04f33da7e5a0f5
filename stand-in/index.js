module.exports = require("burin/nunjucks").default;
