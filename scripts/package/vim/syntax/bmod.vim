" Vim syntax for bmc's models.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,192-255
syntax spell notoplevel
syntax sync fromstart

syntax keyword bmodTag master sub by recourse lazy random stages with
syntax keyword bmodDeclaration set sets singleton scalar scalars parameter parameters table alias acronym acronyms
syntax keyword bmodDeclaration variable variables equation equations model models file files
syntax keyword bmodType free positive nonnegative negative binary integer sos1 sos2 semicont semiint
syntax keyword bmodStatement solve using minimizing maximizing display abort option options callback cut
syntax keyword bmodStatement put putclose putpage puttl puthd putclear
syntax keyword bmodStatement loop while for to downto repeat until if elseif else break continue
syntax keyword bmodStatement do then endloop endwhile endfor endif
syntax keyword bmodOperator sum prod smin smax sand sor ord card sameas and or not xor imp eqv eq ne lt le gt ge
syntax keyword bmodConstant inf eps na yes no all lp mip rmip benders
syntax match bmodOperator /=[elgn]=\|\.\./
syntax match bmodNumber /\%(\<\d\+\%(\.\.\@!\d*\)\=\|\k\@1<!\.\d\+\)\%(e[-+]\=\d\+\)\=\k\@!/
" A suffix is no keyword, and an apostrophe after a letter opens no text.
syntax match bmodSuffix /\k\@1<=\.\h\w*/
syntax match bmodString /\k\@1<!'[^']*'\|"[^"]*"/
syntax match bmodDirective /^\%(\$\|\s*\$\$\).*\|%\h[a-z0-9_.]*%\|%\d\+/
syntax match bmodComment /^\*.*/ contains=@Spell
syntax region bmodComment start=/^\%(\$\|\s*\$\$\)ontext\>/ end=/^\%(\$\|\s*\$\$\)offtext\>.*/ contains=@Spell

highlight default link bmodTag Special
highlight default link bmodDeclaration Type
highlight default link bmodType StorageClass
highlight default link bmodStatement Statement
highlight default link bmodOperator Operator
highlight default link bmodConstant Constant
highlight default link bmodNumber Number
highlight default link bmodString String
highlight default link bmodDirective PreProc
highlight default link bmodComment Comment

let b:current_syntax = 'bmod'
