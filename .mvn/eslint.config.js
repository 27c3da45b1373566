const rules = "no-undef no-unused-vars no-var prefer-const eqeqeq curly no-unreachable no-eval";

module.exports = [{ rules: Object.fromEntries(rules.split(" ").map((rule) => [rule, "error"])) }];
