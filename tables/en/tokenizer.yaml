# How `--tokenize` departs from the Moses tokenizer, to match the tokens of RRGparbank.
format: 1

# Regular expressions for what stays one token.
keep: ["\\w+n't", "\\bO'\\w+"]

# The tokens for an opening and a closing double quote.
quotes: ["``", "''"]
